package io.maas.network.edits;

import io.maas.model.text.Labels;
import io.maas.network.Limits;
import io.maas.network.ValidScenario;
import io.maas.network.input.InputFiles;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.network.input.TextDecoder;
import io.maas.network.json.JsonLines;
import io.maas.network.json.JsonReader;
import io.maas.v1.Edits;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * Edits with the text that they were read from, so that their problems have lines. Reading and
 * applying throw a {@link io.maas.network.input.BadInputException} that lists the errors.
 */
@API(status = API.Status.MAINTAINED)
public final class EditsFile {
  /** An edited scenario, with the warnings that its base does not have. */
  public record Edited(ValidScenario scenario, List<Problem> warnings, int warningCount) {}

  private final Edits edits;
  private final String label;
  private final String text;
  private final List<Problem> readingWarnings;

  private EditsFile(Edits edits, String label, String text, List<Problem> readingWarnings) {
    this.edits = edits;
    this.label = label;
    this.text = text;
    this.readingWarnings = readingWarnings;
  }

  public static EditsFile read(Path file) {
    byte[] json = InputFiles.read(file, Limits.FILE_BYTES);
    return parse(json, String.valueOf(file.getFileName()).replaceFirst("(?i)\\.json$", ""));
  }

  /** Unless the edits have a name, the scenario is named after its base and the {@code label}. */
  public static EditsFile parse(byte[] json, String label) {
    Problems problems = new Problems();
    String text = TextDecoder.decode(json, problems);
    Edits.Builder edits = Edits.newBuilder();
    JsonReader.read(text, edits, Limits.LIST_ENTRIES, problems);
    problems.throwIfErrors();
    warnOfNulls(text, problems);
    return new EditsFile(edits.build(), label, text, problems.warnings());
  }

  /** Edits that come from no file. */
  public static EditsFile of(Edits edits, String label) {
    return new EditsFile(edits, label, "{}", List.of());
  }

  /** This file's edits, followed by more that it has no lines for. */
  public EditsFile followedBy(EditsFile more) {
    Edits.Builder all = edits.toBuilder().addAllEdits(more.edits.getEditsList());
    if (!edits.getName().isEmpty()) {
      all.setName(edits.getName() + ", " + more.label);
    }
    return new EditsFile(all.build(), label + ", " + more.label, text, readingWarnings);
  }

  /** A null would quietly drop a factor, or widen an edit to every operator. */
  private static void warnOfNulls(String text, Problems problems) {
    Set<String> known = new HashSet<>();
    problems.warnings().forEach(warning -> known.add(warning.field()));
    for (String field : JsonLines.nullFields(text)) {
      if (!known.contains(field)) {
        String complaint = "This null counts as left out.";
        problems.add(
            new Problem(
                Kind.NO_EFFECT, field, Problem.NO_LINE, "null", complaint, "Give a value."));
      }
    }
  }

  public Edits edits() {
    return edits;
  }

  /** The same file with other values in the same places. */
  public EditsFile with(Edits changed) {
    return new EditsFile(changed, label, text, readingWarnings);
  }

  /** The name of the edited scenario. */
  public String nameOn(Scenario base) {
    if (!edits.getName().isEmpty()) {
      return edits.getName();
    }
    return Labels.title(base).map(name -> name + " + " + label).orElse(label);
  }

  /** Finds the errors that {@link #applyTo} would, without expanding the network. */
  public void checkOn(ValidScenario base) {
    edit(base, new Problems());
  }

  public Edited applyTo(ValidScenario base) {
    Problems problems = new Problems();
    readingWarnings.forEach(problems::add);
    ValidScenario edited = ValidScenario.of(edit(base, problems));
    Editor.warnOfSideEffects(base, edited, problems);
    return new Edited(edited, problems.warnings(), problems.warningCount());
  }

  private Scenario edit(ValidScenario base, Problems problems) {
    if (edits.getEditsCount() == 0) {
      problems.add(Problem.of(Kind.NO_EFFECT, "There are no edits.", "List them under \"edits\"."));
    }
    Scenario edited = Editor.apply(base.scenario(), edits.getEditsList(), problems);
    JsonLines.locate(text, problems);
    problems.throwIfErrors();
    return edited.toBuilder().setName(nameOn(base.scenario())).build();
  }
}
