package io.maas.reports.plan;

import static io.maas.model.text.Numbers.rough;
import static io.maas.model.text.Numbers.tenths;
import static java.util.Comparator.comparingDouble;

import io.maas.reports.plan.SingleChanges.Effect;
import io.maas.reports.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The routes that a plan changes, as a table and in sentences. Those that save most come first. */
final class RouteChanges {
  private final Change change;
  private final Plan base;
  private final List<String> ids;
  private final Map<String, Effect> effects;

  /** Another result may have other options, so only today's network takes a change alone. */
  RouteChanges(Change change, boolean alone) {
    this.change = change;
    base = change.base().orElse(change.plan());
    List<String> largestFirst =
        change.ids(of -> of.routes).stream()
            .filter(id -> kind(id) != RouteChange.SAME && kind(id) != RouteChange.NOT_RUN)
            .sorted(comparingDouble(id -> -Math.abs(fallInCost(id))))
            .toList();
    Map<String, Effect> tried =
        alone ? SingleChanges.of(change.plan(), base, largestFirst) : Map.of();
    effects = tried;
    ids =
        largestFirst.stream()
            .sorted(
                comparingDouble(
                    id -> tried.containsKey(id) ? -tried.get(id).saving() : Double.MAX_VALUE))
            .toList();
  }

  private RouteChange kind(String id) {
    return RouteChange.between(Change.route(base, id), Change.route(change.plan(), id));
  }

  private double fallInCost(String id) {
    return Change.route(base, id).cost - Change.route(change.plan(), id).cost;
  }

  /** A trial leaves out what an edit of the costs would save without the change. */
  private double costSaved(String id) {
    Effect effect = effects.get(id);
    return effect == null ? fallInCost(id) : effect.costSaved;
  }

  Sheet sheet() {
    Sheet sheet =
        new Sheet("line", "name", "long_name", "change")
            .paired(RouteService.PLANNED)
            .and("cost_saved")
            .and("", Effect.FIGURES);
    if (change.isDay()) {
      sheet.and("period");
    }
    for (String id : ids) {
      Plan holder = change.holder(id, of -> of.routes);
      sheet
          .add()
          .put("line", id)
          .put("name", holder.labels.route(id))
          .put("period", holder.periods.of(id).orElse(null))
          .put("long_name", holder.labels.describe(id).getLongName())
          .put("change", kind(id).word())
          .paired(RouteService.PLANNED, Change.route(change.plan(), id), Change.route(base, id))
          .put("cost_saved", costSaved(id))
          .put("", Effect.FIGURES, effects.get(id));
    }
    return sheet;
  }

  /** For each, in the order of the table, what follows the route's name. */
  List<String> sentences() {
    return ids.stream()
        .map(id -> what(id) + ". " + effect(costSaved(id), effects.get(id)))
        .toList();
  }

  private String what(String id) {
    double now = Change.route(change.plan(), id).headway;
    String every = Double.isNaN(now) ? "" : " every " + tenths(now) + " minutes";
    String when = change.plan().periods.of(id).map(period -> " in " + period).orElse("");
    return switch (kind(id)) {
      case CLOSED -> when.isEmpty() ? "closes" : "no longer runs" + when;
      case ADDED -> "is added" + when + (every.isEmpty() ? "" : ", and runs" + every);
      case LESS_OFTEN, MORE_OFTEN ->
          "runs" + every + when + ", not every " + tenths(Change.route(base, id).headway);
      default -> "runs at another option" + when;
    };
  }

  private static String effect(double saved, @Nullable Effect effect) {
    String cost =
        Math.abs(saved) < Conclusion.NOTHING
            ? "costs the same to run"
            : "costs " + rough(Math.abs(saved)) + (saved > 0 ? " less" : " more") + " to run";
    if (effect == null) {
      return "That " + cost + ".";
    }
    List<String> parts = new ArrayList<>(List.of(cost));
    if (Math.abs(effect.riders) >= ChangeWords.SOMEBODY) {
      parts.add(
          (effect.riders > 0 ? "wins " : "loses ")
              + ChangeWords.who(Math.abs(effect.riders), "rider", "riders"));
    }
    if (effect.gainers >= ChangeWords.SOMEBODY) {
      parts.add(
          "leaves " + ChangeWords.who(effect.gainers, "traveler", "travelers") + " better off");
    }
    if (effect.losers >= ChangeWords.SOMEBODY) {
      parts.add("leaves " + ChangeWords.who(effect.losers, "traveler", "travelers") + " worse off");
    }
    return "Alone, that %s. In all it %s %s."
        .formatted(
            Names.listed(parts),
            effect.saving() >= 0 ? "saves" : "costs",
            rough(Math.abs(effect.saving())));
  }
}
