package io.maas.orchestrator;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.maas.Maas;
import io.maas.model.StopSignal;
import io.maas.network.Markets;
import io.maas.network.RandomPolicies;
import io.maas.network.ValidScenario;
import io.maas.network.input.BadInputException;
import io.maas.orchestrator.quote.Quoter;
import io.maas.studies.settlement.Settled;
import io.maas.studies.settlement.Settler;
import io.maas.v1.Group;
import io.maas.v1.Payee;
import io.maas.v1.QuoteRequest;
import io.maas.v1.Scenario;
import io.maas.v1.Statement;
import io.maas.v1.TripQuote;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettlementTest {
  private static final String HEADER = "trip,origin,destination,paid\n";

  /** The bus from a to b costs 2, and the tram on to c costs 1. The platform keeps a tenth. */
  private static final Scenario TOWN =
      Markets.json(
          """
          {'study': {'currency': 'EUR'},
           'walkLinks': [{'id': 'w', 'fromNode': 'c', 'toNode': 'd', 'travelCost': 1}],
           'transitLinks': [
             {'id': 'ab', 'operator': 'bus', 'fromNode': 'a', 'toNode': 'b', 'postedFare': 2, 'options': [{'travelCost': 1, 'operatingCost': 1}]},
             {'id': 'bc', 'operator': '=tram', 'fromNode': 'b', 'toNode': 'c', 'postedFare': 1, 'options': [{'travelCost': 1, 'operatingCost': 1}]}],
           'groups': [{'id': 'g', 'origin': 'a', 'destination': 'c', 'demand': 10, 'utility': 20}],
           'policy': {'commission': 0.1, 'commissionOnPostedFares': true}}
          """);

  private static final Quoter IN_TOWN = quoter(TOWN);

  private static Quoter quoter(Scenario scenario) {
    return Maas.quoter(ValidScenario.of(scenario), new Workers(scenario).solve(Workers.MATCHING));
  }

  private static Settled settle(Settler settler, String trips) {
    return settler.settle(ByteString.copyFromUtf8(trips), StopSignal.NEVER);
  }

  private static Statement inTown(String trips) {
    return settle(Settler.of(IN_TOWN), trips).statement();
  }

  private static String column(Statement statement, Function<Payee, String> figure) {
    return statement.getPayeesList().stream()
        .map(payee -> payee.getPayee() + " " + figure.apply(payee))
        .collect(joining(", "));
  }

  private static String idOf(Quoter quoter, String from, String to, int revision) {
    QuoteRequest request = QuoteRequest.newBuilder().setOrigin(from).setDestination(to).build();
    return quoter.quote(request, revision).getTrip().getId();
  }

  @Test
  void operatorsGetTheirFaresAndThePlatformItsCommissionAndTheDifference() {
    Statement statement = inTown(HEADER + "1,a,c,3\n2,a,b,2.00\n3,b,c,0.75");

    assertThat(column(statement, Payee::getAmount))
        .isEqualTo("=tram 1.80, bus 3.60, platform 0.35");
    assertThat(statement.getPayees(2))
        .returns("0.60", Payee::getCommission)
        .returns("-0.25", Payee::getDifference);
    assertThat(statement.getPaid()).isEqualTo("5.75");
    assertThat(statement.getMispricedTrips()).isOne();
  }

  @Test
  void plansOwnTripsSettleAsPlannedWithSubsidyAndGrant() {
    Settler settler = Settler.of(quoter(Markets.example("three-nodes-policy")));
    String day =
        IntStream.range(0, 200)
            .mapToObj(i -> i + (i % 2 == 0 ? ",1,2,2.50\n" : ",1,3,1.00\n"))
            .collect(joining("", HEADER, ""));

    Statement statement = settle(settler, day).statement();

    assertThat(column(statement, Payee::getAmount))
        .isEqualTo(column(statement, Payee::getPlannedAmount))
        .isEqualTo("1 600.00, platform -250.00");
    assertThat(statement.getPayees(1))
        .returns("50.00", Payee::getCommission)
        .returns("-150.00", Payee::getSubsidy)
        .returns("-150.00", Payee::getGrants);
    assertThat(column(settle(settler.forPeriods(2), day).statement(), Payee::getGrants))
        .isEqualTo("1 300.00, platform -300.00");
  }

  @Test
  void repeatedTripCountsOnceAndARowThatDisagreesIsListed() {
    Statement statement = inTown(HEADER + "1,a,c,3\n1,a,c,3.00\n2,a,c,3\n2,a,b,2");

    assertThat(statement.getPaid()).isEqualTo("5.00");
    assertThat(statement.getRepeatedRows()).isOne();
    assertThat(statement.getFirstUnsettledList())
        .singleElement()
        .matches(row -> row.getLine() == 4);
  }

  @Test
  void passIsApportionedByTheFaresOfItsTrips() {
    Statement statement =
        inTown(
            """
            trip,origin,destination,paid,pass
            1,a,c,,anna
            ,,,10.00,anna
            ,,,10.00,anna
            ,,,4.00,unused
            """);

    assertThat(column(statement, Payee::getPasses))
        .isEqualTo("=tram 3.33, bus 6.67, platform 4.00");
    assertThat(column(statement, Payee::getAmount))
        .isEqualTo("=tram 3.00, bus 6.00, platform 5.00");
  }

  @Test
  void quoteSettlesUnderTheRevisionThatGaveIt() {
    Scenario.Builder dearer = TOWN.toBuilder();
    dearer.getTransitLinksBuilder(0).setPostedFare(4);
    dearer.getPolicyBuilder().setCommission(0.5);
    Quoter third = quoter(dearer.build());
    Settler plan = Settler.of(third, 3).withRevision(2, IN_TOWN);
    String old = idOf(IN_TOWN, "a", "b", 2);

    Statement statement =
        settle(
                plan,
                String.join(
                    "\n", "quote", old, idOf(third, "a", "b", 3), idOf(IN_TOWN, "a", "b", 1)))
            .statement();

    assertThat(column(statement, Payee::getAmount))
        .isEqualTo("=tram 0.00, bus 3.80, platform 2.20");
    assertThat(statement.getRevisionsList()).containsExactly(2, 3);
    assertThat(statement.getFirstUnsettled(0).getReason()).contains("revision 1");
    assertThat(settle(Settler.of(third), "quote\n" + old).statement().getUnsettledRows()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,a,c,three | \"three\" is not a number",
        "2,a,c,NaN | is not a number",
        "2,a,c,$3 | in \"$\", and the plan in EUR",
        "2,a,c,3 USD | in \"USD\"",
        "2,a,c,3,GBP | in \"GBP\"",
        "2,a,c,2.9951 | not a multiple of 0.01",
        "2,a,c,1e30 | too large",
        "2,a,c,-3 | negative",
        "2,a,c, | no \"paid\"",
        ",a,c,3 | no \"trip\"",
        "2,x,c,3 | origin: The scenario has no place \"x\"",
        "2,c,a,3 | no way",
        "2,a,a,3 | The origin is the destination",
        "2,c,d,3 | a walk",
        "2,a,c,3,EUR,,more | has 7 cells",
        "2,,,3,,17 | not a quote's id",
        "2,,,3,,q0-0123456789abcdef01234567 | mistyped"
      })
  void badRowIsNamedAndTheRestSettles(String row, String reason) {
    Statement statement =
        inTown("trip,origin,destination,paid,currency,quote\n1,a,c,3\n" + row + "\n3,a,b,2");

    assertThat(statement.getPaid()).isEqualTo("5.00");
    assertThat(statement.getFirstUnsettledList())
        .singleElement()
        .matches(one -> one.getLine() == 3);
    assertThat(statement.getFirstUnsettled(0).getReason()).contains(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"€3", "3.00 €", "EUR 3", "\"3,00\"", "3 eur", "3.0000000000000004"})
  void amountMayBeWrittenAsPeopleDo(String paid) {
    assertThat(inTown(HEADER + "1,a,c," + paid).getPaid()).isEqualTo("3.00");
  }

  @Test
  void textStaysTextAndAMendedRowSettles() {
    Settled settled = settle(Settler.of(IN_TOWN), HEADER + "=1+1,a,c,@x\n007,a,c,3");
    String unsettled = settled.unsettled().toStringUtf8();

    assertThat(unsettled).startsWith("trip,origin,destination,paid,line,reason\n'=1+1,a,c,'@x,2,");
    assertThat(settled.files().getOrDefault(Settled.STATEMENT, ByteString.EMPTY).toStringUtf8())
        .contains("\n'=tram,0.90,operator,1,1.00,0.00,-0.10,");
    assertThat(inTown(unsettled.replace("'@x", "3")))
        .returns("3.00", Statement::getPaid)
        .returns(0, Statement::getWarningsCount);
  }

  @Test
  void tableWithoutTheColumnsIsBadInput() {
    assertThatThrownBy(() -> inTown("trip,origin,destination,price\n1,a,c,3"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("trip, origin, destination and paid");
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(1, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomListSettlesToTheCentInAnyOrder(int seed) {
    Scenario market = RandomPolicies.market(seed);
    Quoter quoter = quoter(market);
    Random random = new Random(seed);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      Group group = market.getGroups(random.nextInt(market.getGroupsCount()));
      String id =
          random.nextBoolean() ? "" : idOf(quoter, group.getOrigin(), group.getDestination(), 0);
      rows.add(
          String.join(
              ",",
              "t" + random.nextInt(250),
              group.getOrigin(),
              random.nextInt(20) == 0 ? "nowhere" : group.getDestination(),
              BigDecimal.valueOf(random.nextInt(2000), 2).toPlainString(),
              id,
              random.nextInt(4) == 0 ? "p" + random.nextInt(9) : ""));
    }
    String header = "trip,origin,destination,paid,quote,pass\n";

    Settled settled = settle(Settler.of(quoter), header + String.join("\n", rows));
    BigDecimal paid = sum(rows.stream().map(row -> row.split(",", -1)[3]).toList());
    BigDecimal refused =
        sum(
            settled
                .unsettled()
                .toStringUtf8()
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1)[3])
                .toList());
    Collections.shuffle(rows, random);
    Statement shuffled = settle(Settler.of(quoter), header + String.join("\n", rows)).statement();

    assertThat(settled.statement().getRepeatedRows()).isZero();
    assertThat(sum(shuffled.getPayeesList().stream().map(Payee::getAmount).toList()))
        .isEqualByComparingTo(paid.subtract(refused));
    assertThat(shuffled.getPayeesList()).isEqualTo(settled.statement().getPayeesList());
  }

  private static BigDecimal sum(List<String> amounts) {
    return amounts.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  @Test
  void tripBetweenPointsSettlesAsItsQuoteDoes() {
    ValidScenario town = Maas.importing(List.of(Path.of("../examples/millbrook"))).run().valid();
    Quoter quoter =
        Maas.quoter(town, Maas.solve(town, Workers.MATCHING.toBuilder().setGap(0.05).build()));
    Random random = new Random(1);
    StringBuilder byPoints = new StringBuilder(HEADER);
    StringBuilder byIds = new StringBuilder("quote\n");
    int matched = 0;
    for (int i = 0; i < 1000; i++) {
      String from = random.nextDouble(9.95, 10.05) + "," + random.nextDouble(49.97, 50.03);
      String to = random.nextDouble(9.95, 10.05) + "," + random.nextDouble(49.97, 50.03);
      TripQuote trip = quoter.trip(from, to).getTrip();
      double price = trip.getItinerary().getSettlement().getTravelerPays();
      byPoints.append("%s,\"%s\",\"%s\",%s\n".formatted(i, from, to, price));
      byIds.append(trip.getId()).append('\n');
      matched += trip.getOutsideMatching() ? 0 : 1;
    }

    Statement statement = settle(Settler.of(quoter), byPoints.toString()).statement();

    assertThat(matched).isBetween(20, statement.getSettledRows() - 20);
    assertThat(statement.getMispricedTrips()).isZero();
    assertThat(statement.getPayeesList())
        .isEqualTo(settle(Settler.of(quoter), byIds.toString()).statement().getPayeesList());
  }
}
