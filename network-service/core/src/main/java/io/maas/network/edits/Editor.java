package io.maas.network.edits;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.maas.network.Aliases;
import io.maas.network.ValidScenario;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.Edit;
import io.maas.v1.Policy;
import io.maas.v1.Scenario;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Applies edits in order. The scenario is valid after each, so an error always belongs to the edit
 * at hand. To add a kind of edit, give it a field in edits.proto and a case in {@link #change}.
 */
public final class Editor {
  /** Each edit validates the whole scenario again. */
  private static final int MOST_EDITS = 1000;

  private Editor() {}

  /** The result counts only if no error was added to {@code problems}. */
  public static Scenario apply(Scenario base, List<Edit> edits, Problems problems) {
    if (edits.size() > MOST_EDITS) {
      String complaint = "There are " + edits.size() + " edits; the limit is " + MOST_EDITS + ".";
      problems.add(Problem.of(Kind.OVER_LIMIT, complaint, "One edit can hold many pins or links."));
      return base;
    }
    Scenario scenario = base;
    Map<String, String> departed = new HashMap<>();
    for (int i = 0; i < edits.size(); i++) {
      Edit edit = edits.get(i);
      Set<FieldDescriptor> verbs = edit.getAllFields().keySet();
      String verb = verbs.size() == 1 ? verbs.iterator().next().getName() : "";
      Step step = new Step(scenario, i, verb, departed, problems);
      if (verb.isEmpty()) {
        rejectShape(step, verbs);
        continue;
      }
      Scenario next = DayEdits.apply(edit, step, Editor::edited);
      if (step.accepts(next)) {
        scenario = next;
      } else if (edit.hasAddOperator()
          || edit.hasAddLine()
          || edit.hasAddFleet()
          || edit.hasMergeOperators()
          || edit.hasSplitDemand()) {
        // Later edits may use the names that this one failed to bring.
        break;
      }
    }
    return scenario;
  }

  private static Scenario edited(Edit edit, Step step) {
    Scenario.Builder changed = step.before().toBuilder();
    Edit resolved = withIds(edit, step);
    if (!step.hasFailed()) {
      change(resolved, changed, step);
    }
    return changed.build();
  }

  /** Warns of rides that the edits changed unasked, and of whatever the base had no warning of. */
  public static void warnOfSideEffects(
      ValidScenario base, ValidScenario edited, Problems problems) {
    ImpliedRides.warnOfChanges(base.network(), edited.network(), problems);
    Set<String> known = new HashSet<>();
    base.warnings().forEach(warning -> known.add(warning.complaint()));
    edited.warnings().stream()
        .filter(warning -> !known.contains(warning.complaint()))
        .map(w -> Problem.of(w.kind(), "After the edits, " + w.complaint(), w.fix()))
        .forEach(problems::add);
  }

  /** A new operator's links name nothing that is there, so they stay as they are. */
  private static Edit withIds(Edit edit, Step step) {
    if (edit.hasAddOperator()) {
      return edit;
    }
    Aliases aliases = new Aliases(step.before());
    for (int i = 0; i < edit.getPinsCount(); i++) {
      String line = edit.getPins(i).getLine();
      if (aliases.isPattern(line)) {
        String complaint =
            "%s is a pattern, so this pins all of line %s."
                .formatted(quote(line), quote(aliases.line(line)));
        step.report(
            Kind.SIDE_EFFECT,
            "[" + i + "].line",
            complaint,
            "To pin it alone, import with lines = patterns.");
      }
    }
    Edit.Builder resolved = edit.toBuilder();
    aliases.resolve(
        resolved,
        doubt -> {
          String belowVerb = doubt.field().replaceFirst("^\\w+\\.?", "");
          step.report(doubt.kind(), belowVerb, doubt.complaint(), doubt.fix());
        });
    return resolved.build();
  }

  private static void change(Edit edit, Scenario.Builder scenario, Step step) {
    if (edit.hasScale()) {
      SupplyEdit.scale(edit.getScale(), scenario, step);
    } else if (edit.hasSet()) {
      SupplyEdit.set(edit.getSet(), scenario, step);
    } else if (edit.hasScaleDemand()) {
      DemandEdits.scale(edit.getScaleDemand(), scenario, step);
    } else if (edit.hasSplitDemand()) {
      DemandEdits.split(edit.getSplitDemand(), scenario, step);
    } else if (edit.hasSpreadOptOut()) {
      DemandEdits.spread(edit.getSpreadOptOut(), scenario, step);
    } else if (edit.hasAddOperator()) {
      OperatorEdits.add(edit.getAddOperator(), scenario, step);
    } else if (edit.hasAddLine()) {
      NewLine.add(edit.getAddLine(), scenario, step);
    } else if (edit.hasAddFleet()) {
      NewFleet.add(edit.getAddFleet(), scenario, step);
    } else if (edit.hasRemoveOperator()) {
      OperatorEdits.remove(edit.getRemoveOperator(), scenario, step);
    } else if (edit.hasMergeOperators()) {
      Merger.merge(edit.getMergeOperators(), scenario, step);
    } else if (edit.hasPinAll()) {
      PinEdits.pinAll(edit.getPinAll(), scenario, step);
    } else if (edit.hasToday()) {
      PinEdits.today(scenario, step);
    } else if (edit.getLimitsCount() > 0) {
      LimitEdits.add(edit.getLimitsList(), scenario, step);
    } else if (edit.hasBudget()) {
      LimitEdits.budget(edit.getBudget(), scenario, step);
    } else if (edit.hasVehicles()) {
      LimitEdits.vehicles(edit.getVehicles(), scenario, step);
    } else if (edit.hasKeepCoverage()) {
      Coverage.keep(edit.getKeepCoverage(), scenario, step);
    } else if (edit.hasMaxChanges()) {
      ChangeLimits.maxChanges(edit.getMaxChanges(), scenario, step);
    } else if (edit.hasMaxHeadway()) {
      ChangeLimits.maxHeadway(edit.getMaxHeadway(), scenario, step);
    } else if (edit.hasSpend()) {
      LimitEdits.spend(edit.getSpend(), scenario, step);
    } else if (edit.hasKeepResidents()) {
      KeptResidents.keep(edit.getKeepResidents(), scenario, step);
    } else if (edit.hasSetPolicy()) {
      step.traceBack("policy", "");
      scenario.setPolicy(keepingTheFormOfFares(scenario.getPolicy(), edit.getSetPolicy()));
    } else {
      PinEdits.pin(edit.getPinsList(), scenario, step);
    }
  }

  /** So that trying a commission on an import does not also take away its tariffs. */
  private static Policy keepingTheFormOfFares(Policy before, Policy given) {
    Policy.Builder policy = Policy.newBuilder().setFareRuleValue(before.getFareRuleValue());
    if (before.hasFareStep()) {
      policy.setFareStep(before.getFareStep());
    }
    return policy.mergeFrom(given).build();
  }

  private static void rejectShape(Step step, Set<FieldDescriptor> verbs) {
    if (verbs.isEmpty()) {
      String all = names(Edit.getDescriptor().getFields());
      step.report(Kind.MISSING, "", "The edit is empty.", "Give one of " + all + ".");
    } else {
      String complaint = "One edit holds " + names(verbs) + ".";
      step.report(
          Kind.CONFLICT, "", complaint, "Give each its own { }, in the order to apply them.");
    }
  }

  private static String names(Collection<FieldDescriptor> fields) {
    return fields.stream().map(FieldDescriptor::getJsonName).collect(joining(", "));
  }
}
