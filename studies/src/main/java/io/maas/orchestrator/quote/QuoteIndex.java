package io.maas.orchestrator.quote;

import com.google.protobuf.InvalidProtocolBufferException;
import io.maas.model.ClassSums;
import io.maas.model.text.Labels;
import io.maas.v1.Group;
import io.maas.v1.GroupQuote;
import io.maas.v1.Itinerary;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The quotes of one result, by group and by pair of nodes. Each is made once and kept serialized,
 * so the index is small, knows its size, and holds on to neither the scenario nor the result. Any
 * number of threads may read it.
 */
public final class QuoteIndex {
  /** A group's map entries, list, strings and array header, on a heap with compressed pointers. */
  private static final int OVERHEAD_BYTES = 300;

  private final Map<String, byte[]> byGroup = new LinkedHashMap<>();
  private final Map<String, Map<String, List<byte[]>>> byPair = new HashMap<>();
  private final double split;
  private long bytes;

  /** The result must be this scenario's, and have a published outcome. */
  public QuoteIndex(Scenario scenario, Result byClass) {
    this(scenario, byClass, new Stages(scenario));
  }

  QuoteIndex(Scenario scenario, Result byClass, Stages stages) {
    Result result = ClassSums.of(byClass);
    if (!result.hasSplit()) {
      throw new IllegalArgumentException("The result has no published outcome.");
    }
    split = result.getSplit();
    Map<String, List<Itinerary>> itineraries = itineraries(stages, result);
    Map<String, Double> payoffs = new HashMap<>();
    result.getPublished().getPayoffsList().forEach(p -> payoffs.put(p.getGroup(), p.getPayoff()));
    Map<String, Double> unserved = new HashMap<>();
    result.getGroupsList().forEach(group -> unserved.put(group.getGroup(), group.getUnserved()));
    Labels labels = new Labels(scenario);
    for (Group group : ClassSums.groups(scenario)) {
      add(
          GroupQuote.newBuilder()
              .setGroup(group.getId())
              .setSegment(group.getSegment())
              .setOrigin(group.getOrigin())
              .setDestination(group.getDestination())
              .setOriginName(labels.nameOf(group.getOrigin()).orElse(""))
              .setDestinationName(labels.nameOf(group.getDestination()).orElse(""))
              .addAllItineraries(itineraries.getOrDefault(group.getId(), List.of()))
              .setUnserved(unserved.getOrDefault(group.getId(), 0.0))
              .setPayoff(payoffs.getOrDefault(group.getId(), 0.0))
              .build());
    }
  }

  private static Map<String, List<Itinerary>> itineraries(Stages stages, Result result) {
    Map<String, List<Itinerary>> byGroup = new HashMap<>();
    for (int i = 0; i < result.getPathsCount(); i++) {
      Path path = result.getPaths(i);
      byGroup
          .computeIfAbsent(path.getGroup(), unused -> new ArrayList<>())
          .add(
              Itinerary.newBuilder()
                  .setTravelers(path.getFlow())
                  .addAllStages(stages.of(path.getLegsList()))
                  .setSettlement(result.getSettlements(i))
                  .build());
    }
    Comparator<Itinerary> mostUsed = Comparator.comparingDouble(Itinerary::getTravelers).reversed();
    byGroup.values().forEach(list -> list.sort(mostUsed));
    return byGroup;
  }

  private void add(GroupQuote quote) {
    byte[] stored = quote.toByteArray();
    byGroup.put(quote.getGroup(), stored);
    byPair
        .computeIfAbsent(quote.getOrigin(), unused -> new HashMap<>())
        .computeIfAbsent(quote.getDestination(), unused -> new ArrayList<>(1))
        .add(stored);
    int keys =
        quote.getGroup().length() + quote.getOrigin().length() + quote.getDestination().length();
    bytes += OVERHEAD_BYTES + stored.length + (long) Character.BYTES * keys;
  }

  /** Empty if the scenario has no such group. */
  public Optional<GroupQuote> ofGroup(String group) {
    return Optional.ofNullable(byGroup.get(group)).map(QuoteIndex::parse);
  }

  /** One for each group between the two nodes, in the scenario's order. */
  public List<GroupQuote> ofPair(String origin, String destination) {
    return byPair.getOrDefault(origin, Map.of()).getOrDefault(destination, List.of()).stream()
        .map(QuoteIndex::parse)
        .toList();
  }

  public Set<String> groups() {
    return Collections.unmodifiableSet(byGroup.keySet());
  }

  public Set<String> origins() {
    return Collections.unmodifiableSet(byPair.keySet());
  }

  public Set<String> destinationsFrom(String origin) {
    return Collections.unmodifiableSet(byPair.getOrDefault(origin, Map.of()).keySet());
  }

  /** Where the published outcome lies between the two vertices. */
  public double split() {
    return split;
  }

  /** About how much of the heap it takes. */
  public long bytes() {
    return bytes;
  }

  private static GroupQuote parse(byte[] stored) {
    try {
      return GroupQuote.parseFrom(stored);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException(e);
    }
  }
}
