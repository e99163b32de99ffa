package io.maas.cli;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.v1.QuoteRequest;
import java.util.List;

/** The options of {@code maas jobs quote}: whose trip to quote. */
final class QuoteFlags {
  private static final Flag GROUP = new Flag("--group", "ID", "Quote this group's trip.");
  private static final Flag FROM = new Flag("--from", "NODE", "Quote the trips from this node...");
  private static final Flag TO = new Flag("--to", "NODE", "...to this one.");

  static final List<Flag> ALL = List.of(GROUP, FROM, TO);

  private QuoteFlags() {}

  static void require(Arguments arguments) {
    boolean byGroup = arguments.text(GROUP).isPresent();
    if (arguments.text(FROM).isPresent() == byGroup || arguments.text(TO).isPresent() == byGroup) {
      arguments.reject("quote needs either --group ID, or both --from NODE and --to NODE.");
    }
  }

  static QuoteRequest request(String jobId, Arguments arguments) {
    return QuoteRequest.newBuilder()
        .setJobId(jobId)
        .setGroup(arguments.text(GROUP).orElse(""))
        .setOrigin(arguments.text(FROM).orElse(""))
        .setDestination(arguments.text(TO).orElse(""))
        .build();
  }

  static void refuse(Arguments arguments) {
    ALL.stream()
        .filter(flag -> arguments.text(flag).isPresent())
        .forEach(flag -> arguments.reject(flag.name() + " goes with quote."));
  }
}
