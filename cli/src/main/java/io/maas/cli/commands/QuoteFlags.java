package io.maas.cli.commands;

import io.maas.v1.QuoteRequest;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of {@code maas quote} and {@code maas jobs quote}: which group or trip. */
final class QuoteFlags {
  @Option(names = "--group", paramLabel = "ID", description = "Quote this group.")
  Optional<String> group = Optional.empty();

  @Option(
      names = "--from",
      paramLabel = "PLACE",
      description = "Where the trip starts: a node, a name or LON,LAT.")
  Optional<String> from = Optional.empty();

  @Option(names = "--to", paramLabel = "PLACE", description = "Where it ends.")
  Optional<String> to = Optional.empty();

  @Option(
      names = "--segment",
      paramLabel = "NAME",
      description = "The traveler's segment, for its subsidy.")
  Optional<String> segment = Optional.empty();

  @Option(names = "--time", paramLabel = "HH:MM", description = "When it starts, in a day's plan.")
  Optional<String> time = Optional.empty();

  @Option(names = "--strict", description = "Refuse a trip that needs a full link or has no fare.")
  boolean strict;

  void require(List<String> errors) {
    if (from.isPresent() == group.isPresent() || to.isPresent() == group.isPresent()) {
      errors.add("quote needs either --group ID, or both --from PLACE and --to PLACE.");
    } else if (group.isPresent() && (strict || segment.isPresent() || time.isPresent())) {
      errors.add("--segment, --time and --strict go with --from and --to.");
    }
  }

  QuoteRequest request(String jobId) {
    return QuoteRequest.newBuilder()
        .setJobId(jobId)
        .setGroup(group.orElse(""))
        .setOrigin(from.orElse(""))
        .setDestination(to.orElse(""))
        .setSegment(segment.orElse(""))
        .setTime(time.orElse(""))
        .setStrict(strict)
        .build();
  }

  void refuse(List<String> errors) {
    group.ifPresent(id -> errors.add("--group goes with quote."));
    from.ifPresent(node -> errors.add("--from goes with quote."));
    to.ifPresent(node -> errors.add("--to goes with quote."));
    segment.ifPresent(name -> errors.add("--segment goes with quote."));
    time.ifPresent(start -> errors.add("--time goes with quote."));
    if (strict) {
      errors.add("--strict goes with quote.");
    }
  }
}
