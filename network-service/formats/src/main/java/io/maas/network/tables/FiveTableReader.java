package io.maas.network.tables;

import static io.maas.network.input.Problem.quote;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.input.Problem.Kind;
import io.maas.network.tables.SourceLocations.Place;
import io.maas.v1.Group;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WalkLink;
import java.util.List;
import java.util.Map;

/** Reads the five-table format of the tool that Liu and Chow publish. */
final class FiveTableReader {
  static final String NETWORK = "network";
  static final String DEMAND = "demand";
  static final List<String> TABLES =
      List.of(
          NETWORK,
          DEMAND,
          FiveTableFleets.NODES,
          FiveTableFleets.COEFFICIENTS,
          FiveTableFleets.SIZES);

  private static final Column LINK = Column.required("link number", "link id", "link").asText();
  private static final Column FROM = Column.required("from_node").asText();
  private static final Column TO = Column.required("to_node").asText();
  private static final Column TRAVEL_COST = Column.required("travel cost");
  private static final Column OPERATING_COST = Column.required("operating cost");
  private static final Column CAPACITY = Column.required("capacity");
  private static final Column OPERATOR = Column.required("operator").asText();
  private static final Column TYPE = Column.required("link type").asText();
  private static final List<Column> LINK_COLUMNS =
      List.of(LINK, FROM, TO, TRAVEL_COST, OPERATING_COST, CAPACITY, OPERATOR, TYPE);
  private static final Map<String, Column> LINK_FIELDS =
      Map.of(
          "id",
          LINK,
          "from_node",
          FROM,
          "to_node",
          TO,
          "operator",
          OPERATOR,
          "travel_cost",
          TRAVEL_COST,
          "options[0].travel_cost",
          TRAVEL_COST,
          "options[0].operating_cost",
          OPERATING_COST,
          "options[0].capacity",
          CAPACITY);

  private static final Column USER = Column.required("user_number").asText();
  private static final Column AMOUNT = Column.required("demand_amount", "demand");
  private static final Column UTILITY = Column.required("utility");
  private static final Map<String, Column> GROUP_FIELDS =
      Map.of("id", USER, "origin", FROM, "destination", TO, "demand", AMOUNT, "utility", UTILITY);

  private final Sheets sheets;
  private final SourceLocations locations;
  private final FiveTableLabels labels;
  private final Scenario.Builder scenario = Scenario.newBuilder().setSystemOptimal(true);

  private FiveTableReader(Sheets sheets, SourceLocations locations, FiveTableLabels labels) {
    this.sheets = sheets;
    this.locations = locations;
    this.labels = labels;
  }

  /** Other formats have a network.csv and a demand.csv too. */
  static boolean recognizes(Sheets sheets) {
    return TABLES.stream().skip(2).anyMatch(name -> !sheets.named(name).isEmpty())
        || sheets.named(NETWORK).stream()
            .anyMatch(file -> CsvTable.hasColumns(file.content(), List.of(TYPE, OPERATING_COST)));
  }

  /** Lists are sorted by id, so that the order of rows changes nothing. */
  static Scenario read(Sheets sheets, SourceLocations locations, FiveTableLabels labels) {
    FiveTableReader reader = new FiveTableReader(sheets, locations, labels);
    FiveTableFleets fleets = FiveTableFleets.read(sheets, labels);
    sheets.problems().throwIfErrors();
    reader.readLinks(fleets);
    reader.readGroups();
    fleets.addTo(reader.scenario, locations);
    sheets.problems().throwIfErrors();
    reader.scenario.getStudyBuilder().addAllFiveTableLabels(labels.rows());
    String folder = sheets.folder().substring(sheets.folder().lastIndexOf('/') + 1);
    return reader.scenario.setName(folder.matches("\\.*") ? "five-tables" : folder).build();
  }

  private void readLinks(FiveTableFleets fleets) {
    CsvTable table = open(NETWORK, LINK_COLUMNS);
    for (CsvRow row : FiveTableCells.sorted(table, LINK, FROM, TO)) {
      Place place = FiveTableCells.place(table, row, LINK_FIELDS);
      switch (Column.key(row.text(TYPE))) {
        case "fixed" -> addTransitLink(row, place);
        case "transfer" -> addWalkLink(row, place, fleets);
        case "mod" -> addRide(row, place, fleets);
        default ->
            row.error(
                Kind.WRONG_TYPE,
                TYPE,
                "The link type is " + quote(row.text(TYPE)) + ".",
                "Give fixed, transfer or MOD.");
      }
    }
  }

  private void addTransitLink(CsvRow row, Place place) {
    TransitOption.Builder option =
        TransitOption.newBuilder()
            .setTravelCost(row.number(TRAVEL_COST))
            .setOperatingCost(row.number(OPERATING_COST));
    double capacity = FiveTableCells.capacity(row, CAPACITY);
    if (Double.isFinite(capacity)) {
      option.setCapacity(capacity);
    }
    locations.put("transit_links[" + scenario.getTransitLinksCount() + "]", place);
    scenario.addTransitLinks(
        TransitLink.newBuilder()
            .setId(FiveTableCells.id(row, LINK))
            .setOperator(FiveTableCells.id(row, OPERATOR))
            .setFromNode(FiveTableCells.id(row, FROM))
            .setToNode(FiveTableCells.id(row, TO))
            .addOptions(option));
  }

  private void addWalkLink(CsvRow row, Place place, FiveTableFleets fleets) {
    WalkLink link =
        WalkLink.newBuilder()
            .setId(FiveTableCells.id(row, LINK))
            .setFromNode(FiveTableCells.id(row, FROM))
            .setToNode(FiveTableCells.id(row, TO))
            .setTravelCost(row.number(TRAVEL_COST))
            .build();
    locations.put("walk_links[" + scenario.getWalkLinksCount() + "]", place);
    scenario.addWalkLinks(link);
    labels.addWalk(
        link.getId(),
        row.has(OPERATOR) ? FiveTableCells.id(row, OPERATOR) : "0",
        FiveTableCells.capacity(row, CAPACITY));
    warnOfOperatingCost(row, "Make it a fixed link if an operator pays for it.");
    for (Column end : List.of(FROM, TO)) {
      if (fleets.isOnlyModNode(FiveTableCells.id(row, end))) {
        String complaint =
            quote(row.text(end)) + " is also a MOD_node, but this link does not lead to a ride.";
        row.error(Kind.NO_EFFECT, end, complaint, "Travelers board at its fixed_node.");
      }
    }
  }

  private void addRide(CsvRow row, Place place, FiveTableFleets fleets) {
    String operator = FiveTableCells.id(row, OPERATOR);
    String from = fleets.fixedNode(operator, row, FROM);
    String to = fleets.fixedNode(operator, row, TO);
    fleets.addRide(
        operator,
        Ride.newBuilder()
            .setFromNode(from)
            .setToNode(to)
            .setTravelCost(row.number(TRAVEL_COST))
            .build(),
        place);
    labels.addRide(operator, from, to, FiveTableCells.capacity(row, CAPACITY));
    warnOfOperatingCost(row, "The cost of a ride comes from c_coef.");
  }

  private static void warnOfOperatingCost(CsvRow row, String fix) {
    if (row.number(OPERATING_COST, 0) > 0) {
      row.error(
          Kind.NO_EFFECT,
          OPERATING_COST,
          "Only a fixed link has an operating cost; this one has no effect.",
          fix);
    }
  }

  private void readGroups() {
    CsvTable table = open(DEMAND, List.of(USER, FROM, TO, AMOUNT, UTILITY));
    for (CsvRow row : FiveTableCells.sorted(table, USER)) {
      Group group =
          Group.newBuilder()
              .setId(FiveTableCells.id(row, USER))
              .setOrigin(FiveTableCells.id(row, FROM))
              .setDestination(FiveTableCells.id(row, TO))
              .setDemand(row.number(AMOUNT))
              .setUtility(row.number(UTILITY))
              .build();
      if (group.getOrigin().equals(group.getDestination())) {
        String complaint =
            "The group starts and ends at "
                + quote(group.getOrigin())
                + ", so its "
                + row.text(AMOUNT)
                + " travelers are left out.";
        row.error(Kind.NO_EFFECT, TO, complaint, "Check its ends.");
      } else {
        locations.put(
            "groups[" + scenario.getGroupsCount() + "]",
            FiveTableCells.place(table, row, GROUP_FIELDS));
        scenario.addGroups(group);
      }
    }
  }

  private CsvTable open(String name, List<Column> columns) {
    return sheets
        .open(name, columns)
        .orElseThrow(() -> sheets.missing(name, "The five-table format needs it."));
  }
}
