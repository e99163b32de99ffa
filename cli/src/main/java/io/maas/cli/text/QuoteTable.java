package io.maas.cli.text;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.people;
import static io.maas.model.text.Numbers.plain;
import static io.maas.model.text.Numbers.tenths;
import static java.util.stream.Collectors.joining;

import io.maas.v1.CommonLine;
import io.maas.v1.Expectation;
import io.maas.v1.GroupQuote;
import io.maas.v1.Itinerary;
import io.maas.v1.Place;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Settlement;
import io.maas.v1.Stage;
import io.maas.v1.TripQuote;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Each quoted group's itineraries, or a trip's, with one traveler's time and money. */
public final class QuoteTable {
  private QuoteTable() {}

  public static String of(QuoteResponse response) {
    List<String> parts = new ArrayList<>();
    response.getQuotesList().forEach(quote -> parts.add(group(quote)));
    if (response.hasTrip()) {
      parts.add(trip(response.getTrip(), response.getCurrency()));
    }
    return String.join("\n", parts);
  }

  private static String group(GroupQuote quote) {
    String title =
        "Group %s%s, from %s to %s: "
            .formatted(
                quote.getGroup(),
                quote.getSegment().isEmpty() ? "" : " (" + quote.getSegment() + ")",
                either(quote.getOriginName(), quote.getOrigin()),
                either(quote.getDestinationName(), quote.getDestination()));
    // A released server does not give the sum.
    double served =
        Math.max(
            quote.getServed(),
            quote.getItinerariesList().stream().mapToDouble(Itinerary::getTravelers).sum());
    String service =
        served == 0
            ? "no itinerary; all "
            : people(served) + " served with a payoff of " + amount(quote.getPayoff()) + ", ";
    List<Itinerary> ways = quote.getItinerariesList();
    boolean fits = ways.stream().allMatch(way -> path(way).length() <= Table.WIDEST_CELL);
    String paths = ways.stream().map(way -> Table.bullet(path(way))).collect(joining("", "\n", ""));
    return Table.printable(title + service + people(quote.getUnserved()) + " opt out")
        + "\n"
        + new Table(">Travelers", ">Minutes", ">Fare", ">Subsidy", ">Pays", "Shares", "Path")
            .rows(ways, ways.size(), way -> row(way, fits ? path(way) : ""))
            .render()
        + (fits ? "" : paths)
        + (hasChoice(ways)
            ? "\n"
                + commonLines(ways.get(0))
                + Table.paragraph(
                    "On average: " + expected(quote.getExpected(), "") + unlisted(ways))
            : "");
  }

  private static String trip(TripQuote trip, String currency) {
    String title = "From " + place(trip.getOrigin()) + " to " + place(trip.getDestination()) + ": ";
    if (trip.hasNoPath()) {
      return Table.paragraph(title + "no path. " + trip.getNoPath().getMessage());
    }
    Itinerary way = trip.getItinerary();
    List<Itinerary> ways =
        Stream.concat(Stream.of(way), trip.getOtherItinerariesList().stream()).toList();
    Expectation.Builder only = Expectation.newBuilder().setFare(way.getSettlement().getFare());
    String summary =
        hasChoice(ways)
            ? "on average " + expected(trip.getExpected(), currency)
            : expected(
                (way.hasMinutes() ? only.setMinutes(way.getMinutes()) : only).build(), currency);
    String likeliest =
        ways.size() == 1 || !trip.hasExpected()
            ? ""
            : " The likeliest way, with a chance of " + chance(way) + ":";
    String others =
        trip.getOtherItinerariesList().stream()
            .map(
                other ->
                    Table.bullet(
                        chance(other)
                            + (other.hasMinutes()
                                ? ", " + tenths(other.getMinutes()) + " minutes: "
                                : ": ")
                            + path(other)))
            .collect(
                joining(
                    "",
                    trip.hasExpected()
                        ? "If another line comes first:\n"
                        : "Others of the group take:\n",
                    "\n"));
    return Table.paragraph(title + summary + likeliest)
        + new Table(">Wait", ">Minutes", ">Fare", "Stage")
            .rows(way.getStagesList(), way.getStagesCount(), QuoteTable::step)
            .render()
        + "\n"
        + commonLines(way)
        + (ways.size() == 1 ? "" : others)
        + Table.paragraph("Shares: " + shares(way.getSettlement()) + ".")
        + Table.paragraph(terms(trip))
        + trip.getNotesList().stream().map(Table::paragraph).collect(joining())
        + (trip.getId().isEmpty() ? "" : "Quote " + trip.getId() + "\n");
  }

  private static String terms(TripQuote trip) {
    Settlement money = trip.getItinerary().getSettlement();
    if (trip.getOutsideMatching()) {
      return "This trip is outside the matching: it has no subsidy and no sure seat.";
    }
    return "This is the plan's way for group "
        + trip.getGroup()
        + (money.getPlatformAdds() > 0
            ? ". With a subsidy of %s, the traveler pays %s."
                .formatted(amount(money.getPlatformAdds()), amount(money.getTravelerPays()))
            : ".");
  }

  private static boolean hasChoice(List<Itinerary> ways) {
    return ways.stream()
        .flatMap(way -> way.getStagesList().stream())
        .anyMatch(stage -> stage.getCommonLinesCount() > 0);
  }

  private static String expected(Expectation mean, String currency) {
    String time = mean.hasMinutes() ? tenths(mean.getMinutes()) + " minutes, " : "";
    return time + "for a fare of " + (amount(mean.getFare()) + " " + currency).strip() + ".";
  }

  private static String unlisted(List<Itinerary> ways) {
    long rest = Math.round(100 - 100 * ways.stream().mapToDouble(Itinerary::getShare).sum());
    return rest > 0 ? " Less likely ways take the other " + rest + "%." : "";
  }

  private static String chance(Itinerary way) {
    return Math.max(1, Math.round(100 * way.getShare())) + "%";
  }

  private static String commonLines(Itinerary way) {
    return way.getStagesList().stream()
        .filter(stage -> stage.getCommonLinesCount() > 0)
        .map(QuoteTable::commonLines)
        .collect(joining());
  }

  /** The whole attractive set, by where to get off, since a table's cell may be too narrow. */
  private static String commonLines(Stage stage) {
    Map<String, List<Stage>> byEnd = new LinkedHashMap<>();
    stage
        .getCommonLinesList()
        .forEach(
            line ->
                byEnd
                    .computeIfAbsent(
                        start(line.getStage(), stage) + end(line.getStage()),
                        end -> new ArrayList<>())
                    .add(line.getStage()));
    if (byEnd.size() == 1
        && stage(stage).length() <= Table.WIDEST_CELL
        && stage.getCommonLinesList().stream().allMatch(CommonLine::getSameWay)) {
      return "";
    }
    String all =
        byEnd.entrySet().stream()
            .map(each -> lines(each.getValue()) + each.getKey())
            .collect(joining("; "));
    return Table.paragraph(
            "At "
                + either(stage.getFromName(), stage.getNodes(0))
                + ", board whichever comes first: "
                + all
                + ".")
        + "\n";
  }

  /** Such as "line 1, 4 or 7". */
  private static String lines(List<Stage> stages) {
    List<String> names =
        stages.stream()
            .map(one -> either(one.getLineName(), either(one.getLine(), one.getLinks(0))))
            .distinct()
            .toList();
    int last = names.size() - 1;
    return (stages.get(0).getLine().isEmpty() ? "link " : "line ")
        + (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " or ")
        + names.get(last);
  }

  /** Where a station stands for several stops, common lines may leave from different ones. */
  private static String start(Stage line, Stage told) {
    return line.getFromName().equals(told.getFromName()) ? "" : " from " + line.getFromName();
  }

  private static String end(Stage stage) {
    return " to " + either(stage.getToName(), stage.getNodes(stage.getNodesCount() - 1));
  }

  private static String place(Place place) {
    String point = plain(place.getLongitude()) + "," + plain(place.getLatitude());
    return either(place.getName(), either(place.getNode(), point));
  }

  private static List<String> step(Stage stage) {
    return List.of(
        stage.getWaitMinutes() > 0 ? tenths(stage.getWaitMinutes()) : "",
        stage.hasMinutes() ? tenths(stage.getMinutes()) : "",
        stage.getOperator().isEmpty() ? "" : amount(stage.getFare()),
        stage(stage));
  }

  private static List<String> row(Itinerary itinerary, String path) {
    Settlement money = itinerary.getSettlement();
    return List.of(
        people(itinerary.getTravelers()),
        itinerary.hasMinutes() ? tenths(itinerary.getMinutes()) : "",
        amount(money.getFare()),
        amount(money.getPlatformAdds()),
        amount(money.getTravelerPays()),
        shares(money),
        path);
  }

  private static String path(Itinerary itinerary) {
    return itinerary.getStagesList().stream().map(QuoteTable::stage).collect(joining(" > "));
  }

  private static String shares(Settlement money) {
    List<String> shares = new ArrayList<>();
    money.getSharesList().forEach(s -> shares.add(s.getOperator() + ": " + amount(s.getAmount())));
    if (money.getPlatformKeeps() > 0) {
      shares.add("commission: " + amount(money.getPlatformKeeps()));
    }
    return shares.isEmpty() ? "none" : String.join(", ", shares);
  }

  private static String stage(Stage stage) {
    String end = end(stage);
    if (stage.getOperator().isEmpty()) {
      return "walk" + end;
    } else if (stage.getLinksCount() == 0) {
      return "ride with " + stage.getOperator() + end;
    }
    List<Stage> same =
        stage.getCommonLinesList().stream()
            .filter(CommonLine::getSameWay)
            .map(CommonLine::getStage)
            .toList();
    return same.size() > 1
        ? lines(same) + ", whichever comes first," + end
        : lines(List.of(stage)) + end;
  }

  private static String either(String name, String id) {
    return name.isEmpty() ? id : name;
  }
}
