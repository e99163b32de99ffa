CREATE TABLE scenarios (
  tenant VARCHAR(256) NOT NULL,
  id VARCHAR(64) NOT NULL,
  -- A serialized ScenarioInfo.
  info BYTEA NOT NULL,
  PRIMARY KEY (tenant, id)
);

-- The serialized Scenario, apart, so that a listing reads none of it.
CREATE TABLE scenario_pieces (
  tenant VARCHAR(256) NOT NULL,
  id VARCHAR(64) NOT NULL,
  place INTEGER NOT NULL,
  piece BYTEA NOT NULL,
  PRIMARY KEY (tenant, id, place),
  FOREIGN KEY (tenant, id) REFERENCES scenarios ON DELETE CASCADE
);
