-- H2 and PostgreSQL both run this as it is.

-- A row to lock, so that two orchestrators cannot both admit a tenant's last job.
CREATE TABLE job_tenant (
  tenant VARCHAR(256) PRIMARY KEY
);

CREATE TABLE job (
  id VARCHAR(36) PRIMARY KEY,
  tenant VARCHAR(256) NOT NULL,
  request_id VARCHAR(128),
  scenario_id VARCHAR(64) NOT NULL,
  -- A JobState's number. With done, it overrides the summary's.
  state INTEGER NOT NULL,
  done BOOLEAN NOT NULL,
  -- A serialized Job.
  summary BYTEA NOT NULL,
  create_micros BIGINT NOT NULL,
  -- When it joined the queue, or last gave up its turn.
  queue_time TIMESTAMP WITH TIME ZONE NOT NULL,
  -- The one run that may write to the job.
  run_id VARCHAR(36),
  -- Until then, by the database's clock, no other run may take it.
  lease_end TIMESTAMP WITH TIME ZONE,
  CONSTRAINT job_request UNIQUE (tenant, request_id)
);
CREATE INDEX job_by_age ON job (tenant, create_micros DESC, id DESC);
CREATE INDEX job_unfinished ON job (done, tenant);

-- Large values in pieces: a job's scenario, its saved search until it is done, and then its result.
CREATE TABLE job_piece (
  job_id VARCHAR(36) NOT NULL REFERENCES job (id) ON DELETE CASCADE,
  kind VARCHAR(16) NOT NULL,
  place INTEGER NOT NULL,
  piece BYTEA NOT NULL,
  PRIMARY KEY (job_id, kind, place)
);
