package io.maas.network.gtfs;

import io.maas.network.gtfs.FaredLinks.Hop;
import io.maas.network.gtfs.FaredLinks.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Journeys that give each fitted fare a value, whether or not anyone makes them today. */
final class SampleJourneys {
  /** The lengths that are sampled from each call, at most. */
  private static final int LENGTHS = 6;

  private SampleJourneys() {}

  /** Direct rides of several lengths, and one journey over each transfer that is fitted. */
  static List<List<Hop>> of(FaredLinks links) {
    List<List<Hop>> journeys = new ArrayList<>();
    Map<List<String>, List<List<Hop>>> feeders = new HashMap<>();
    for (List<Hop> pattern : links.patterns()) {
      for (int i = 0; i < pattern.size(); i++) {
        if (pattern.get(i).role() == Role.ENTRY) {
          List<Hop> ride = toTheEnd(pattern, i);
          for (int size = ride.size(); size > 1; size -= 1 + (ride.size() - 1) / LENGTHS) {
            journeys.add(ride.subList(0, size));
          }
          for (int size = 2; i == 0 && size <= ride.size(); size++) {
            Hop last = ride.get(size - 1);
            feeders
                .computeIfAbsent(
                    List.of(last.rule().fare().group(), last.to().stop().id()),
                    first -> new ArrayList<>())
                .add(ride.subList(0, size));
          }
        }
      }
    }
    for (List<Hop> pattern : links.patterns()) {
      for (int i = 0; i < pattern.size(); i++) {
        Hop change = pattern.get(i);
        if (change.source().fittedTransfers().contains(change.group())) {
          List<Hop> onward = toTheEnd(pattern, i);
          feeders.getOrDefault(List.of(change.group(), change.to().stop().id()), List.of()).stream()
              .filter(ride -> !ride.get(0).pattern().route().equals(change.pattern().route()))
              .limit(1)
              .forEach(
                  ride -> journeys.add(Stream.concat(ride.stream(), onward.stream()).toList()));
        }
      }
    }
    return journeys;
  }

  private static List<Hop> toTheEnd(List<Hop> pattern, int boarding) {
    return Stream.concat(
            Stream.of(pattern.get(boarding)),
            pattern.subList(boarding, pattern.size()).stream()
                .filter(hop -> hop.role() == Role.RIDE))
        .toList();
  }
}
