package io.maas.studies.calibration;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.model.GreatCircle;
import io.maas.network.ridership.AddedRiders;
import io.maas.network.ridership.CountPlace;
import io.maas.studies.calibration.DemandFit.Found;
import io.maas.studies.calibration.MatrixEstimation.Row;
import io.maas.v1.BoardingCount;
import io.maas.v1.CalibrationResult;
import io.maas.v1.CountComparison;
import io.maas.v1.Group;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.TableChange;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How good a fit to counts is: its errors before, after and on routes that it did not see. */
final class FitQuality {
  private final Counts counts;
  private final Found found;
  private final boolean estimated;

  FitQuality(Counts counts, Found found, boolean estimated) {
    this.counts = counts;
    this.found = found;
    this.estimated = estimated;
  }

  /** {@code solved} has the solve's boardings by count. {@code progress} gets the share done. */
  void compare(double[] solved, CalibrationResult.Builder result, DoubleConsumer progress) {
    Map<String, List<Integer>> routes =
        IntStream.of(counts.outermost())
            .filter(count -> !counts.places.get(count).line().isEmpty())
            .boxed()
            .collect(groupingBy(count -> counts.places.get(count).line(), TreeMap::new, toList()));
    routes.forEach(
        (line, own) -> {
          progress.accept((double) result.getRoutesCount() / routes.size());
          CountComparison.Builder route = comparison(new CountPlace(line, "", ""), own, solved);
          if (estimated) {
            leftOut(line, own).ifPresent(route::setLeftOut);
          }
          result.addRoutes(route).putCounts(line, route.getCount().getBoardings());
        });
    for (int count = 0; count < solved.length; count++) {
      CountPlace place = counts.places.get(count);
      if (!place.direction().isEmpty() || !place.station().isEmpty()) {
        result.addParts(comparison(place, List.of(count), solved));
      }
    }
  }

  private CountComparison.Builder comparison(CountPlace place, List<Integer> own, double[] solved) {
    double after = sum(own, count -> solved[count]);
    return CountComparison.newBuilder()
        .setCount(
            BoardingCount.newBuilder()
                .setLine(place.line())
                .setDirection(place.direction())
                .setStop(place.station())
                .setBoardings(sum(own, count -> counts.values[count])))
        .setBefore(estimated ? modeled(own, found.start()) : after)
        .setAfter(after);
  }

  /** The start's level was fitted to this route's count too, so it is set anew from the others'. */
  private OptionalDouble leftOut(String line, List<Integer> own) {
    List<Integer> others =
        IntStream.of(counts.outermost())
            .filter(
                count -> !counts.takesIn(count, line) && found.rows().get(count).pairs().length > 0)
            .boxed()
            .toList();
    double modeled = modeled(others, found.start());
    if (modeled == 0) {
      return OptionalDouble.empty();
    }
    double level = sum(others, count -> found.rows().get(count).count()) / modeled;
    List<Row> rows =
        IntStream.range(0, found.rows().size())
            .filter(count -> !counts.takesIn(count, line))
            .mapToObj(found.rows()::get)
            .toList();
    double[] start = Arrays.stream(found.start()).map(riders -> level * riders).toArray();
    return OptionalDouble.of(modeled(own, new MatrixEstimation(start, rows).riders));
  }

  private double modeled(List<Integer> some, double[] riders) {
    return sum(some, count -> found.rows().get(count).modeled(riders));
  }

  private static double sum(List<Integer> some, IntToDoubleFunction value) {
    return some.stream().mapToDouble(value::applyAsDouble).sum();
  }

  /** {@code ofRiders}: the table holds only riders. */
  TableChange tableChange(List<Group> pairs, Scenario scenario, boolean ofRiders) {
    Map<String, Node> nodes = new HashMap<>();
    scenario.getNodesList().stream()
        .filter(GreatCircle::holds)
        .forEach(node -> nodes.put(node.getId(), node));
    double[] before = found.start();
    double[] after = found.estimate().riders;
    double ridersBefore = Arrays.stream(before).sum();
    double ridersAfter = Arrays.stream(after).sum();
    double trips = 0;
    double added = 0;
    double moved = 0;
    double movedRiders = 0;
    double kmBefore = 0;
    double kmAfter = 0;
    for (int i = 0; i < pairs.size(); i++) {
      double own = found.growth() * pairs.get(i).getDemand();
      trips += own;
      double factor = found.estimate().factors[i];
      double rise =
          (ofRiders || own == 0 ? factor : AddedRiders.tripFactor(factor, before[i] / own)) - 1;
      added += own * rise;
      moved += own * Math.abs(rise);
      movedRiders += Math.abs(after[i] / ridersAfter - before[i] / ridersBefore) / 2;
      if (before[i] > 0) {
        Node from = nodes.get(pairs.get(i).getOrigin());
        Node to = nodes.get(pairs.get(i).getDestination());
        double km = from == null || to == null ? Double.NaN : GreatCircle.km(from, to);
        kmBefore += km * before[i] / ridersBefore;
        kmAfter += km * after[i] / ridersAfter;
      }
    }
    TableChange.Builder change =
        TableChange.newBuilder()
            .setTripsBefore(trips)
            .setTripsAfter(trips + added)
            .setMovedTrips(moved / trips)
            .setMovedRiders(movedRiders);
    return (Double.isNaN(kmBefore) ? change : change.setKmBefore(kmBefore).setKmAfter(kmAfter))
        .build();
  }
}
