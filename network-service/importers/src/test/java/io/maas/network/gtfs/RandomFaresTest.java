package io.maas.network.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.TodaysAssignment;
import io.maas.network.gtfs.PlainFares.Ride;
import io.maas.network.gtfs.Sample.Outcome;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportIssueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Holds the import against {@link PlainFares}. Four routes of two hops follow each other, so each
 * pair of stations has one journey. Each route has platforms of its own, and leaves every 30
 * minutes.
 */
class RandomFaresTest {
  private static final int SEEDS = Integer.getInteger("maas.fuzz", 30);
  private static final int ROUTES = 4;
  private static final int HOP_MINUTES = 10;
  private static final int WAIT_MINUTES = 15;
  private static final Pattern SUMS =
      Pattern.compile("would pay ([\\d,]+) for the table's ([\\d,]+)");

  private Random random = new Random(0);

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String platform(int route, int station) {
    return "P" + route + "_" + station;
  }

  private Sample town(int seed) {
    random = new Random(seed * 7919L);
    Sample town =
        new Sample()
            .put("stops", Sample.STOPS + ",zone_id")
            .put("routes", "route_id,agency_id,route_type,network_id")
            .put("trips", "route_id,service_id,trip_id")
            .put("stop_times", Sample.TIMES)
            .add("calendar", "rest,0,0,0,0,0,1,1,20240101,20240131")
            .set("fare", "feed")
            .set("value_of_time", "600")
            .set("opt_out_classes", "1");
    IntStream.rangeClosed(0, 2 * ROUTES)
        .forEach(station -> town.add("stops", Sample.stop("S" + station, 4 * station) + ","));
    for (int route = 0; route < ROUTES; route++) {
      town.add("routes", "R" + route + ",a,3," + any("n1", "n1", "n2", "n3"));
      for (int station = 2 * route; station <= 2 * route + 2; station++) {
        String stop = Sample.stop(platform(route, station), 4 * station);
        town.add("stops", stop + "S" + station + "," + any("1", "1", "2"));
      }
      for (int start : List.of(0, 30)) {
        String[] calls = new String[3];
        for (int i = 0; i < calls.length; i++) {
          calls[i] = platform(route, 2 * route + i) + " 07:%02d".formatted(start + HOP_MINUTES * i);
        }
        town.trip("R" + route + ",week,t" + route + "_" + start, calls);
      }
    }
    return town;
  }

  private Sample withTickets(Sample town, boolean zoned) {
    town.put("fare_attributes", "fare_id,price,currency_type,transfers,transfer_duration")
        .put("fare_rules", "fare_id,route_id,origin_id,destination_id,contains_id");
    for (int fare = 0; fare < 6; fare++) {
      String terms = any("0", "1", "2", "") + "," + any("", "", "2400", "5000");
      double price = fare == 0 ? 9 : 1 + random.nextInt(24) / 4.0;
      town.add("fare_attributes", "f" + fare + "," + price + ",USD," + terms);
      int form = fare > 0 && zoned ? random.nextInt(3) : 0;
      List<String> contains = form == 2 ? List.of(any("1", "2"), any("1", "2")) : List.of("");
      for (int route = 0; route < ROUTES; route++) {
        if (fare == 0 || fare % ROUTES == route || random.nextBoolean()) {
          String ends = form == 1 ? any("1", "2", "") + "," + any("1", "2") : ",";
          String on = form == 1 ? any("", "R" + route) : "R" + route;
          for (String zone : contains) {
            town.add("fare_rules", String.join(",", "f" + fare, on, ends, zone));
          }
        }
      }
    }
    return town;
  }

  private Sample withProducts(Sample town, boolean zoned) {
    town.put("rider_categories", "rider_category_id,is_default_fare_category", "usual,1", "other,")
        .put("fare_products", "fare_product_id,amount,currency,rider_category_id", "off,-0.5,USD,")
        .put("stop_areas", "area_id,stop_id")
        .put("fare_leg_join_rules", "from_network_id,to_network_id")
        .put(
            "timeframes",
            "timeframe_group_id,start_time,end_time,service_id",
            "early,06:00:00,07:20:00,week",
            "day,05:00:00,19:00:00,week",
            "weekend,00:00:00,24:00:00,rest")
        .put(
            "fare_transfer_rules",
            "from_leg_group_id,to_leg_group_id,transfer_count,duration_limit,duration_limit_type,fare_transfer_type,fare_product_id");
    for (int product = 0; product < 5; product++) {
      double amount = 1 + random.nextInt(20) / 4.0;
      town.add("fare_products", "p" + product + "," + amount + ",USD," + any("", "usual"));
      town.add("fare_products", "p" + product + ",0.1,USD,other");
    }
    for (int station = 0; station <= 2 * ROUTES; station++) {
      for (String stop : List.of("S" + station, platform(Math.min(station / 2, 3), station))) {
        List.of("x", "y", "z").stream()
            .filter(area -> random.nextInt(4) == 0)
            .forEach(area -> town.add("stop_areas", area + "," + stop));
      }
    }
    boolean prioritized = random.nextBoolean();
    town.put(
        "fare_leg_rules",
        "leg_group_id,network_id,from_area_id,to_area_id,from_timeframe_group_id,to_timeframe_group_id,fare_product_id"
            + (prioritized ? ",rule_priority" : ""));
    for (int rule = 0; rule < 9; rule++) {
      boolean plain = rule < 4 || !zoned;
      town.add(
          "fare_leg_rules",
          String.join(
                  ",",
                  any("g", "g", "h", "i"),
                  List.of("", "n1", "n2", "n3").get(rule < 4 ? rule : random.nextInt(4)),
                  plain ? "" : any("", "", "x", "y"),
                  plain ? "" : any("", "", "y", "z"),
                  rule < 4 ? "" : any("", "day", "weekend", plain ? "" : "early"),
                  plain ? "" : any("", "", "", "early"),
                  "p" + random.nextInt(5))
              + (prioritized ? "," + (rule < 4 ? "" : any("", "1", "2")) : ""));
    }
    for (int rule = 0; rule < 4; rule++) {
      String from = any("g", "g", "h", "");
      String to = any("g", "g", "i", "");
      String type = any("0", "0", "1", "2");
      town.add(
          "fare_transfer_rules",
          String.join(
              ",",
              from,
              to,
              from.equals(to) ? any("-1", "1", "2") : "",
              random.nextBoolean() ? "," : any("1200,", "2400,", "4800,") + random.nextInt(4),
              type,
              type.equals("1") ? "off" : any("", "p0", "p1")));
    }
    if (zoned && random.nextBoolean()) {
      town.add("fare_leg_join_rules", "n1," + any("n1", "n2"));
    }
    return town;
  }

  /** On the first trip that leaves at or after a minute of the hour. */
  private static List<Ride> journey(int from, int to, int start) {
    List<Ride> rides = new ArrayList<>();
    int time = 7 * 60 + start + HOP_MINUTES * (from % 2);
    for (int at = from; at < to; at = at / 2 * 2 + 2) {
      int route = at / 2;
      List<String> stops =
          IntStream.rangeClosed(at, Math.min(to, 2 * route + 2))
              .mapToObj(station -> platform(route, station))
              .toList();
      int arrival = time + HOP_MINUTES * (stops.size() - 1);
      rides.add(new Ride("R" + route, stops, time, arrival));
      time = arrival + WAIT_MINUTES;
    }
    return rides;
  }

  /** Returns how many journeys it held against the rules. */
  private int check(Sample town, int seed, boolean products, boolean zoned) {
    PlainFares plain = new PlainFares(town);
    List<String> rows = new ArrayList<>(List.of("origin,destination,trips"));
    List<double[]> pairs = new ArrayList<>();
    for (int from = 0; from < 2 * ROUTES; from++) {
      for (int to = from + 1; to <= 2 * ROUTES; to++) {
        plain.metUnknownLeg = false;
        double fare = 0;
        for (int start : List.of(0, 30)) {
          List<Ride> rides = journey(from, to, start);
          fare += (products ? plain.byProducts(rides) : plain.byTickets(rides)) / 2;
        }
        if (Double.isFinite(fare) && !plain.metUnknownLeg) {
          int trips = 100 * (1 + random.nextInt(50));
          rows.add("S" + from + ",S" + to + "," + trips);
          pairs.add(new double[] {from, to, trips, fare});
        }
      }
    }
    if (pairs.isEmpty()) {
      return 0;
    }
    Outcome outcome = town.file("od.csv", rows.toArray(String[]::new)).run();
    TodaysAssignment today = new TodaysAssignment(outcome.scenario(), 1);
    double owed = 0;
    double paid = 0;
    double miss = 0;
    for (double[] pair : pairs) {
      int from = (int) pair[0];
      int to = (int) pair[1];
      double fare = today.between("S" + from, "S" + to).orElseThrow().fare();
      owed += pair[2] * pair[3];
      paid += pair[2] * fare;
      miss += pair[2] * Math.abs(fare - pair[3]);
      if (!zoned && journey(from, to, 0).size() == 1) {
        assertThat(fare).as("seed %s from %s", seed, from).isCloseTo(pair[3], within(1e-6));
      }
    }
    ImportIssue fit = outcome.issue("FARE_FIT");
    Matcher sums = SUMS.matcher(fit.getDescription());
    assertThat(sums.find()).isTrue();
    assertThat(number(sums.group(2))).as("owed, seed %s", seed).isCloseTo(owed, within(1.0));
    assertThat(number(sums.group(1))).as("paid, seed %s", seed).isCloseTo(paid, within(1.0));
    assertThat(fit.getKind() == ImportIssueKind.IMPORT_ISSUE_KIND_WARNING)
        .as("warning, seed %s", seed)
        .isEqualTo(miss > 0.01 * owed);
    return pairs.size();
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace(",", ""));
  }

  @Test
  void ticketsCostWhatTheirRulesSay() {
    int journeys = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      journeys += check(withTickets(town(seed), seed % 3 > 0), seed, false, seed % 3 > 0);
    }
    assertThat(journeys).isEqualTo(36 * SEEDS);
  }

  @Test
  void productsCostWhatTheirRulesSay() {
    int journeys = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      journeys += check(withProducts(town(seed), seed % 3 > 0), seed, true, seed % 3 > 0);
    }
    assertThat(journeys).isGreaterThan(18 * SEEDS);
  }
}
