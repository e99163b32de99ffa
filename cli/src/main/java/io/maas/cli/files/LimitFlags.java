package io.maas.cli.files;

import static io.maas.network.input.Problem.quote;

import io.maas.cli.terminal.UsageException;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.Problem;
import io.maas.v1.Ceiling;
import io.maas.v1.Edit;
import io.maas.v1.Edits;
import io.maas.v1.KeepCoverage;
import io.maas.v1.KeepResidents;
import io.maas.v1.Spend;
import io.maas.v1.Today;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The flags that are short for edits. They apply after those of a file. */
final class LimitFlags {

  private static final Pattern CEILING =
      Pattern.compile("(\\d+\\.?\\d*(?:[eE]\\+?\\d{1,2})?) ?(%?)");

  @Option(names = "--today", description = "Run just what runs today.")
  boolean today;

  @Option(
      names = "--budget",
      paramLabel = "AMOUNT",
      description = "The most that services may cost, or 80%% of today's.")
  Optional<String> budget = Optional.empty();

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The most vehicles, or 80%% of today's.")
  Optional<String> vehicles = Optional.empty();

  @Option(names = "--keep-coverage", description = "Each place that has service today keeps some.")
  boolean keepCoverage;

  @Option(names = "--spend", description = "Use at least 95%% of the budget.")
  boolean spend;

  @Option(
      names = "--max-changes",
      paramLabel = "N",
      description = "Change at most this many routes.")
  Optional<Integer> maxChanges = Optional.empty();

  @Option(
      names = "--max-headway",
      paramLabel = "MINUTES",
      description = "No changed route runs less often than this.")
  Optional<Double> maxHeadway = Optional.empty();

  @Option(
      names = "--keep-residents",
      paramLabel = "SHARE",
      description = "Keep a route near 95%% of the residents who have one today.")
  Optional<String> keepResidents = Optional.empty();

  @Option(
      names = "--keep-headway",
      paramLabel = "MINUTES",
      description = "With --keep-residents, only routes this frequent count.")
  Optional<Double> keepHeadway = Optional.empty();

  /** Empty if none of the flags is given. */
  Optional<EditsFile> edits() {
    Edits.Builder edits = Edits.newBuilder();
    List<String> words = new ArrayList<>();
    List<String> errors = new ArrayList<>();
    if (today) {
      edits.addEdits(Edit.newBuilder().setToday(Today.getDefaultInstance()));
      words.add("today");
    }
    if (budget.isPresent()) {
      edits.addEdits(Edit.newBuilder().setBudget(ceiling("--budget", budget.get(), errors)));
      words.add("budget " + budget.get());
    }
    if (spend) {
      edits.addEdits(Edit.newBuilder().setSpend(Spend.getDefaultInstance()));
      words.add("spent");
    }
    if (vehicles.isPresent()) {
      edits.addEdits(Edit.newBuilder().setVehicles(ceiling("--vehicles", vehicles.get(), errors)));
      words.add("vehicles " + vehicles.get());
    }
    if (keepCoverage) {
      edits.addEdits(Edit.newBuilder().setKeepCoverage(KeepCoverage.getDefaultInstance()));
      words.add("coverage kept");
    }
    if (keepResidents.isPresent()) {
      KeepResidents.Builder kept = residents(keepResidents.get(), errors);
      keepHeadway.ifPresent(kept::setHeadwayMinutes);
      edits.addEdits(Edit.newBuilder().setKeepResidents(kept));
      words.add("residents kept " + keepResidents.get());
    } else if (keepHeadway.isPresent()) {
      errors.add(
          "--keep-headway needs --keep-residents. Add that, such as 95%, or use --max-headway.");
    }
    if (maxHeadway.isPresent()) {
      edits.addEditsBuilder().getMaxHeadwayBuilder().setMinutes(maxHeadway.get());
      words.add("max headway " + Problem.number(maxHeadway.get()));
    }
    if (maxChanges.isPresent()) {
      edits.addEditsBuilder().getMaxChangesBuilder().setRoutes(maxChanges.get());
      words.add("max changes " + maxChanges.get());
    }
    UsageException.throwIfAny(errors);
    return words.isEmpty()
        ? Optional.empty()
        : Optional.of(EditsFile.of(edits.build(), String.join(", ", words)));
  }

  /** A bare 0.95 could be meant as 95%, so the sign is needed. */
  private static KeepResidents.Builder residents(String text, List<String> errors) {
    Matcher parts = CEILING.matcher(text.strip());
    if (!parts.matches() || parts.group(2).isEmpty()) {
      errors.add("--keep-residents is " + quote(text) + ". Give a share such as 95%.");
      return KeepResidents.newBuilder();
    }
    return KeepResidents.newBuilder().setPercent(Double.parseDouble(parts.group(1)));
  }

  private static Ceiling.Builder ceiling(String flag, String text, List<String> errors) {
    Matcher parts = CEILING.matcher(text.strip());
    Ceiling.Builder ceiling = Ceiling.newBuilder();
    if (!parts.matches()) {
      errors.add(
          flag
              + " is "
              + quote(text)
              + ". Give a number such as 2500, or a share of today's such as 80%.");
      return ceiling;
    }
    double value = Double.parseDouble(parts.group(1));
    return parts.group(2).isEmpty() ? ceiling.setAmount(value) : ceiling.setPercent(value);
  }
}
