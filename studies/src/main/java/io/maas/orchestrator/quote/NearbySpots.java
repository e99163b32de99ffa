package io.maas.orchestrator.quote;

import io.maas.model.GreatCircle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Located spots, sorted by latitude so that those near a point are found without trigonometry. */
final class NearbySpots {
  /** A spot, and how far it is. */
  record Neighbor(Spot spot, double km) {}

  private final List<Spot> spots;
  private final double[] latitudes;
  private final double[] longitudes;

  NearbySpots(Collection<Spot> given) {
    spots =
        given.stream()
            .filter(Spot::isLocated)
            .sorted(Comparator.comparingDouble(spot -> spot.point().getY()))
            .toList();
    latitudes = spots.stream().mapToDouble(spot -> spot.point().getY()).toArray();
    longitudes = spots.stream().mapToDouble(spot -> spot.point().getX()).toArray();
  }

  List<Spot> all() {
    return spots;
  }

  /** Those of its own period. */
  List<Neighbor> within(Spot center, double km) {
    double latitude = center.point().getY();
    double north = Math.toDegrees(km / GreatCircle.RADIUS_KM);
    double east = north / Math.cos(Math.toRadians(Math.min(90, Math.abs(latitude) + north)));
    int first = Arrays.binarySearch(latitudes, latitude - north);
    List<Neighbor> near = new ArrayList<>();
    for (int i = first < 0 ? -first - 1 : first;
        i < latitudes.length && latitudes[i] <= latitude + north;
        i++) {
      double apart = Math.abs(longitudes[i] - center.point().getX());
      if (Math.min(apart, 360 - apart) <= east && spots.get(i).period().equals(center.period())) {
        Neighbor neighbor = new Neighbor(spots.get(i), center.km(spots.get(i)));
        if (neighbor.km() <= km) {
          near.add(neighbor);
        }
      }
    }
    return near;
  }

  Optional<Neighbor> nearest(Spot center, double km) {
    return within(center, km).stream().min(Comparator.comparingDouble(Neighbor::km));
  }
}
