package io.maas.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.maas.Maas;
import io.maas.network.Markets;
import io.maas.network.RandomPolicies;
import io.maas.network.ValidScenario;
import io.maas.orchestrator.quote.QuoteException;
import io.maas.orchestrator.quote.Quoter;
import io.maas.v1.Group;
import io.maas.v1.Itinerary;
import io.maas.v1.NoPathReason;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Settlement;
import io.maas.v1.Stage;
import io.maas.v1.TransitOption;
import io.maas.v1.TripQuote;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class QuoterTest {
  /** In degrees of latitude. */
  private static final double KM = 1 / 111.195;

  /**
   * A minute costs 0.2, and a km on foot takes 10. The red line leads from Abbey to São Bento, and
   * is full. The blue line from Cove does not pay, and closes. Hill is a zone 2 km off Abbey.
   */
  private static final Scenario TOWN =
      Markets.json(
          """
          {'study': {'currency': 'EUR', 'valueOfTime': 12, 'walkMinutesPerKm': 10, 'accessDistance': 1},
           'nodes': [{'id': 'a', 'name': 'Abbey', 'x': 10, 'y': 50}, {'id': 'b', 'name': 'São Bento', 'x': 10.1, 'y': 50},
                     {'id': 'c', 'name': 'Cove', 'x': 10.1, 'y': 50.05}, {'id': 'z', 'name': 'Hill', 'x': 10, 'y': 50.018, 'noThrough': true},
                     {'id': 'm1', 'name': 'Mill', 'x': 10.3, 'y': 50}, {'id': 'm2', 'name': 'Mill', 'x': 10.4, 'y': 50},
                     {'id': 'r1', 'station': 'a'}, {'id': 'r2', 'station': 'b'}],
           'transitLines': [{'id': 'R', 'name': 'Red'}],
           'walkLinks': [{'id': 'down', 'fromNode': 'z', 'toNode': 'a', 'travelCost': 4}, {'id': 'off', 'fromNode': 'r2', 'toNode': 'b'},
                         {'id': 'mills', 'fromNode': 'm1', 'toNode': 'm2', 'travelCost': 14}],
           'transitLinks': [
             {'id': 'on', 'operator': 'bus', 'line': 'R', 'fromNode': 'a', 'toNode': 'r1', 'boarding': true, 'postedFare': 1.5,
              'options': [{'travelCost': 1, 'headwayMinutes': 10}]},
             {'id': 'ride', 'operator': 'bus', 'line': 'R', 'fromNode': 'r1', 'toNode': 'r2', 'boarding': false,
              'options': [{'travelCost': 3, 'operatingCost': 60, 'capacity': 50}]},
             {'id': 'blue', 'operator': 'bus', 'fromNode': 'c', 'toNode': 'b', 'options': [{'travelCost': 2, 'operatingCost': 900}]}],
           'groups': [{'id': 'g', 'origin': 'z', 'destination': 'b', 'demand': 100, 'utility': 20},
                      {'id': 'h', 'origin': 'c', 'destination': 'b', 'demand': 10, 'utility': 10}]}
          """);

  /** Only the ride from p to q has riders. The zones are places that no path may pass. */
  private static final Scenario TAXI =
      Markets.json(
          """
          {'study': {'valueOfTime': 12, 'walkMinutesPerKm': 10},
           'nodes': [{'id': 'p', 'x': 10.5, 'y': 50, 'noThrough': true}, {'id': 'q', 'x': 10.6, 'y': 50, 'noThrough': true}],
           'onDemandOperators': [{'id': 'taxi', 'fleetSizes': [1], 'waitCost': {'coefficient': 0.1}, 'rideCost': {'coefficient': 2},
             'zones': [{'node': 'p'}, {'node': 'q'}],
             'rides': [{'fromNode': 'p', 'toNode': 'q', 'travelCost': 3}, {'fromNode': 'q', 'toNode': 'p', 'travelCost': 3}]}],
           'groups': [{'id': 'g', 'origin': 'p', 'destination': 'q', 'demand': 10, 'utility': 20}],
           'policy': {'commission': 0.2}}
          """);

  private static final Quoter IN_TOWN = quoter(TOWN);

  private static Quoter quoter(Scenario scenario) {
    return Maas.quoter(ValidScenario.of(scenario), new Workers(scenario).solve(Workers.MATCHING));
  }

  private static String point(double longitude, double kmNorth) {
    return longitude + "," + (50 + kmNorth * KM);
  }

  private static List<Long> minutes(Itinerary way) {
    return way.getStagesList().stream()
        .map(stage -> Math.round(stage.getWaitMinutes() + stage.getMinutes()))
        .toList();
  }

  @Test
  void pairThatIsNoGroupGetsMinutesNamesAndShares() {
    QuoteResponse response = IN_TOWN.trip("a", "b");
    Itinerary way = response.getTrip().getItinerary();

    assertThat(response.getQuotesList()).isEmpty();
    assertThat(response.getCurrency()).isEqualTo("EUR");
    assertThat(response.getTrip().getOutsideMatching()).isTrue();
    assertThat(way.getStagesList())
        .singleElement()
        .extracting(Stage::getLineName, Stage::getFromName, Stage::getToName, Stage::getWaitMinutes)
        .containsExactly("Red", "Abbey", "São Bento", 5.0);
    assertThat(way.getMinutes()).isCloseTo(20, within(1e-9));
    assertThat(way.getSettlement().getTravelerPays()).isEqualTo(1.5);
    assertThat(way.getSettlement().getShares(0).getAmount()).isEqualTo(1.5);
    assertThat(response.getTrip().getNotesList()).singleElement().asString().contains("fills");
  }

  @Test
  void groupKeepsItsMatchedItinerariesAlsoByName() {
    QuoteResponse response = IN_TOWN.trip(" hill", "SAO BENTO");

    assertThat(response.getQuotesList()).isEqualTo(IN_TOWN.group("g").getQuotesList());
    assertThat(response.getTrip().getGroup()).isEqualTo("g");
    assertThat(minutes(response.getQuotes(0).getItineraries(0))).containsExactly(20L, 20L);
  }

  @Test
  void idMayDifferInCase() {
    assertThat(IN_TOWN.trip("A", "B").getTrip().getItinerary())
        .isEqualTo(IN_TOWN.trip("a", "b").getTrip().getItinerary());
  }

  @Test
  void coordinatesWalkToTheStopsInReach() {
    Itinerary way = IN_TOWN.trip(point(10, -0.5), point(10.1, 0.9)).getTrip().getItinerary();

    assertThat(minutes(way)).containsExactly(5L, 20L, 9L);
    assertThat(way.getMinutes()).isCloseTo(34, within(1e-3));
    assertThat(way.getTravelCost()).isCloseTo(6.8, within(1e-3));
  }

  @Test
  void pointNearAGroupsPlacesGetsItsWayFromWhereItIs() {
    TripQuote trip = IN_TOWN.trip(point(10, 1.9), point(10.1, 0.2)).getTrip();

    assertThat(trip.getOutsideMatching()).isFalse();
    assertThat(trip.getGroup()).isEqualTo("g");
    assertThat(minutes(trip.getItinerary())).containsExactly(19L, 20L, 2L);
  }

  @Test
  void pointGetsTheSubsidyOfItsSegment() {
    Scenario.Builder town = TOWN.toBuilder();
    town.addGroups(TOWN.getGroups(0).toBuilder().setId("s").setSegment("pupils").setDemand(5));
    town.getGroupsBuilder(0).setDemand(30);
    town.getPolicyBuilder().addFloorsBuilder().setSegment("pupils").setMinPayoff(11.004);
    Quoter quoter = quoter(town.build());
    QuoteRequest.Builder request =
        QuoteRequest.newBuilder().setOrigin(point(10, 2)).setDestination(point(10.1, 0));

    assertThat(quoter.quote(request.build()).getTrip().getItinerary().getSettlement())
        .returns(1.5, Settlement::getTravelerPays);
    assertThat(
            quoter
                .quote(request.setSegment("pupils").build())
                .getTrip()
                .getItinerary()
                .getSettlement())
        .returns(0.5, Settlement::getPlatformAdds)
        .returns(1.0, Settlement::getTravelerPays);
    assertThatThrownBy(() -> quoter.quote(request.setSegment("pupil").build()))
        .hasMessageContaining("such as pupils");
  }

  @Test
  void strictRefusesAFullLinkAndARideWithoutAFare() {
    QuoteRequest.Builder strict = QuoteRequest.newBuilder().setStrict(true);
    TripQuote full = IN_TOWN.quote(strict.setOrigin("a").setDestination("b").build()).getTrip();
    Quoter taxi = quoter(TAXI);
    TripQuote idle = taxi.quote(strict.setOrigin("q").setDestination("p").build()).getTrip();

    assertThat(full.getNoPath().getReason()).isEqualTo(NoPathReason.NO_PATH_REASON_FULL);
    assertThat(full.getNoPath().getMessage()).contains("fills line Red");
    assertThat(full.getId()).isEmpty();
    assertThat(idle.getNoPath().getReason()).isEqualTo(NoPathReason.NO_PATH_REASON_NO_FARE);
    assertThat(taxi.quote(strict.setOrigin("p").setDestination("q").build()).getTrip().getId())
        .startsWith("q0-");
  }

  @Test
  void pointsShareTheWaysOfAGroupThatAFullLinkParts() {
    Scenario.Builder town = TOWN.toBuilder();
    town.getTransitLinksBuilder(1).getOptionsBuilder(0).setCapacity(70);
    town.addTransitLinks(
        TOWN.getTransitLinks(2).toBuilder()
            .setId("slow")
            .setFromNode("a")
            .setOptions(0, TransitOption.newBuilder().setTravelCost(9)));
    Quoter quoter = quoter(town.build());

    long onRed =
        IntStream.range(0, 1000)
            .mapToObj(i -> quoter.trip(point(10, 2.1 + i * 1e-4), "b").getTrip().getItinerary())
            .filter(way -> way.getStages(1).getLine().equals("R"))
            .count();

    assertThat(onRed).isBetween(650L, 750L);
  }

  @Test
  void stageNamesTheStopsThatWereMergedIntoItsStations() {
    Scenario feed =
        Markets.json(
            """
            {'timetable': {
              'agencies': [{'id': 'A', 'operator': 'bus'}], 'routes': [{'id': 'R', 'agency': 'A'}],
              'stops': [{'id': 'gate', 'name': 'Abbey Gate', 'x': 10, 'y': 49.9982}, {'id': 'lane', 'name': 'Lane', 'code': '0417', 'x': 10.004, 'y': 50},
                        {'id': 'b', 'name': 'São Bento', 'x': 10.1, 'y': 50}],
              'patterns': [{'id': 'R/1', 'line': 'R', 'route': 'R',
                            'calls': [{'stop': 'gate'}, {'stop': 'lane', 'minutes': 1}, {'stop': 'b', 'minutes': 15}]}]}}
            """);
    Scenario.Builder town = TOWN.toBuilder().setTimetable(feed.getTimetable());
    town.getTransitLinksBuilder(0).setPattern("R/1");
    town.getTransitLinksBuilder(1).setPattern("R/1");

    Itinerary way = quoter(town.build()).trip(point(10, -0.5), "b").getTrip().getItinerary();

    assertThat(way.getStages(0).getToName()).isEqualTo("Abbey Gate");
    assertThat(way.getStages(1).getFromName()).isEqualTo("Abbey Gate");
    assertThat(way.getStages(1).getFromStop().getStop()).isEqualTo("gate");
    assertThat(minutes(way)).containsExactly(3L, 20L);
    assertThat(quoter(town.build()).trip("417", "b").getTrip().getOrigin().getName())
        .isEqualTo("Lane");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void tripIsInWholeCentsThatAddUp(int seed) {
    Scenario market = RandomPolicies.market(seed);
    Quoter quoter = quoter(market);

    for (Group group : market.getGroupsList()) {
      Itinerary way =
          quoter.trip(group.getOrigin(), group.getDestination()).getTrip().getItinerary();
      Settlement money = way.getSettlement();
      assertThat(cents(money.getFare()))
          .isEqualTo(way.getStagesList().stream().mapToLong(stage -> cents(stage.getFare())).sum())
          .isEqualTo(cents(money.getTravelerPays()) + cents(money.getPlatformAdds()))
          .isEqualTo(
              cents(money.getPlatformKeeps())
                  + money.getSharesList().stream().mapToLong(to -> cents(to.getAmount())).sum());
    }
  }

  private static long cents(double amount) {
    return BigDecimal.valueOf(amount).movePointRight(2).longValueExact();
  }

  @Test
  void dayAnswersFromThePeriodOfTheTime() {
    String period =
        """
        {'nodes': [{'id': 'a %1$s', 'name': 'Abbey', 'x': 10, 'y': 50}, {'id': 'b %1$s', 'x': 10.1, 'y': 50}],
         'transitLinks': [{'id': 'ab %1$s', 'operator': 'bus', 'fromNode': 'a %1$s', 'toNode': 'b %1$s', 'postedFare': %2$s,
                           'options': [{'travelCost': 3}]}],
         'groups': [{'id': 'g %1$s', 'origin': 'a %1$s', 'destination': 'b %1$s', 'demand': 9, 'utility': 20}]}
        """;
    Scenario.Builder day =
        Markets.json(period.formatted("06:00-18:00", 2)).toBuilder()
            .mergeFrom(Markets.json(period.formatted("18:00-26:00", 1)));
    day.setStudy(TOWN.getStudy())
        .getStudyBuilder()
        .addPeriods("06:00-18:00")
        .addPeriods("18:00-26:00");
    Quoter quoter = quoter(day.build());
    BiFunction<String, String, Double> fare =
        (from, time) ->
            quoter
                .quote(
                    QuoteRequest.newBuilder()
                        .setOrigin(from)
                        .setDestination("b")
                        .setTime(time)
                        .build())
                .getTrip()
                .getItinerary()
                .getSettlement()
                .getFare();

    assertThat(fare.apply("Abbey", "17:59")).isEqualTo(2);
    assertThat(fare.apply(point(10, 0.6), "6:00 pm")).isEqualTo(1);
    assertThat(fare.apply("a", "2026-03-11T01:30:00+01:00")).isEqualTo(1);
    for (String time : List.of("", "03:00", "2026-03-11T12:00:00Z")) {
      assertThatThrownBy(() -> fare.apply("a", time)).hasMessageContaining("within 06:00-18:00");
    }
  }

  @Test
  void shortTripIsWalkedWhole() {
    Itinerary way = IN_TOWN.trip(point(11, 0), point(11, 1.5)).getTrip().getItinerary();

    assertThat(minutes(way)).containsExactly(15L);
    assertThat(way.getSettlement().getFare()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10,49.98 | b | ORIGIN_NOT_SERVED | The nearest stop with service is \"Abbey\", 2.22 km away",
        "50,10 | b | ORIGIN_NOT_SERVED | seem swapped",
        "Cove | b | ORIGIN_NOT_SERVED | No service of the plan leaves \"Cove\"",
        "a | 10.1,50.05 | DESTINATION_NOT_SERVED | within 1 km of the destination",
        "Hill | m2 | DESTINATION_NOT_SERVED | No service of the plan reaches \"Mill\"",
        "a | Abbey | SAME_PLACE | The origin is the destination"
      })
  void noPathIsAnAnswerWithItsReason(String from, String to, String reason, String words) {
    TripQuote trip = IN_TOWN.trip(from, to).getTrip();

    assertThat(trip.hasItinerary()).isFalse();
    assertThat(trip.getNoPath().getReason())
        .isEqualTo(NoPathReason.valueOf("NO_PATH_REASON_" + reason));
    assertThat(trip.getNoPath().getMessage()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Abey | true | Did you mean \"Abbey\"?",
        "NaN,50 | true | or lon,lat",
        "10;50 | true | or lon,lat",
        "10,91 | false | longitude first",
        "1e999,50 | false | longitude first",
        "Mill | false | 2 places are called \"Mill\". Give the id of one: \"m1\" at 10.3,50, \"m2\""
      })
  void badPlaceSaysWhatToMend(String text, boolean notFound, String fix) {
    QuoteException error =
        catchThrowableOfType(QuoteException.class, () -> IN_TOWN.trip("a", text));

    assertThat(error).hasMessageContaining(fix);
    assertThat(error.field()).isEqualTo("destination");
    assertThat(error.isNotFound()).isEqualTo(notFound);
  }

  @Test
  void servedPlacesThatNothingJoinsAreNotConnected() {
    Scenario apart =
        TOWN.toBuilder()
            .addAllOnDemandOperators(TAXI.getOnDemandOperatorsList())
            .addAllNodes(TAXI.getNodesList())
            .addGroups(TAXI.getGroups(0).toBuilder().setId("far"))
            .build();

    assertThat(quoter(apart).trip("Hill", "q").getTrip().getNoPath().getReason())
        .isEqualTo(NoPathReason.NO_PATH_REASON_NOT_CONNECTED);
  }

  @Test
  void coordinatesWalkToAZoneAndWaitAsPublished() {
    Quoter quoter = quoter(TAXI);
    Itinerary matched = quoter.group("g").getQuotes(0).getItineraries(0);
    Itinerary way = quoter.trip(point(10.5, 0.2), point(10.6, 0.3)).getTrip().getItinerary();

    assertThat(minutes(way)).containsExactly(2L, 20L, 3L);
    assertThat(way.getSettlement().getFare())
        .isCloseTo(matched.getSettlement().getFare(), within(0.005));
  }

  @Test
  void rideWithoutAFareCoversItsOperatorsCost() {
    TripQuote trip = quoter(TAXI).trip("q", "p").getTrip();

    assertThat(trip.getItinerary().getSettlement().getFare()).isCloseTo(2.5, within(1e-9));
    assertThat(trip.getItinerary().getSettlement().getPlatformKeeps()).isCloseTo(0.5, within(1e-9));
    assertThat(trip.getItinerary().getStages(0).getWaitMinutes()).isCloseTo(0.5, within(1e-9));
    assertThat(trip.getNotes(0)).contains("no fare");
  }

  @Test
  void scenarioWithoutAStudyHasNeitherMinutesNorCoordinates() {
    Quoter quoter = quoter(Markets.example("three-nodes-policy"));

    assertThat(quoter.trip("2", "3").getTrip().getItinerary().hasMinutes()).isFalse();
    assertThat(catchThrowableOfType(QuoteException.class, () -> quoter.trip("1.5,2.5", "3")))
        .hasMessageContaining("no longitudes and latitudes");
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(1, 30);
  }

  /** Pricing settles the matched paths with code of its own, under every kind of fare rule. */
  @ParameterizedTest
  @MethodSource("seeds")
  void stagesCostWhatPricingSettlesAndNoMatchedPathBeatsTheTrip(int seed) {
    Scenario market = RandomPolicies.market(seed);
    Result result = new Workers(market).solve(Workers.MATCHING);
    Quoter quoter = Maas.quoter(ValidScenario.of(market), result);
    Quoter unmatched =
        Maas.quoter(
            ValidScenario.of(market), result.toBuilder().clearPaths().clearSettlements().build());

    for (Group group : market.getGroupsList()) {
      Itinerary best =
          unmatched.trip(group.getOrigin(), group.getDestination()).getTrip().getItinerary();
      double rounding = 0.005 * best.getStagesCount();
      for (Itinerary way : quoter.group(group.getId()).getQuotes(0).getItinerariesList()) {
        assertThat(way.getStagesList().stream().mapToDouble(Stage::getFare).sum())
            .isCloseTo(way.getSettlement().getFare(), within(1e-6));
        assertThat(best.getStages(0).getNodes(0)).isEqualTo(group.getOrigin());
        assertThat(best.getTravelCost() + best.getSettlement().getFare() - rounding)
            .isLessThanOrEqualTo(way.getTravelCost() + way.getSettlement().getFare() + 1e-6);
      }
    }
  }
}
