package io.maas.reports.plan;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.people;
import static io.maas.model.text.Numbers.tenths;

import io.maas.reports.text.Names;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Who loses service, and whether a population fares worse than its share, in sentences. */
record PeopleWords(Change change) {
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    stops().ifPresent(sentences::add);
    People people = new People(change);
    if (people.base().isPresent()) {
      residents(people).ifPresent(sentences::add);
      double partly = people.sum(People.RESIDENTS, people.losingHours());
      if (partly >= ChangeWords.SOMEBODY) {
        sentences.add(
            "Of those who keep some, %s it for part of the day."
                .formatted(ChangeWords.who(partly, "loses", "lose")));
      }
    }
    List<People.Shares> shares = people.shares();
    shares.stream()
        .filter(each -> !each.flags().isEmpty())
        .map(PeopleWords::flagged)
        .forEach(sentences::add);
    if (!shares.isEmpty() && shares.stream().allMatch(each -> each.flags().isEmpty())) {
      sentences.add(
          "No population fares worse than its share of the residents by over %s points."
              .formatted(tenths(People.threshold(change.plan().scenario().getStudy()))));
    }
    return sentences;
  }

  private Optional<String> stops() {
    Plan base = change.base().orElseThrow();
    long served = base.stops.values().stream().filter(stop -> !stop.routes.isEmpty()).count();
    Collection<Boolean> losing = change.stopsLosingService().values();
    List<String> losses = new ArrayList<>();
    for (boolean partly : List.of(false, true)) {
      int stops = Collections.frequency(losing, partly);
      if (stops > 0) {
        losses.add(
            ChangeWords.who(stops, "loses", "lose")
                + (partly ? " every route for part of the day" : " every route"));
      }
    }
    return losses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Of %s stops, %s.".formatted(amount((double) served), String.join(", and ", losses)));
  }

  private Optional<String> residents(People people) {
    Plan base = people.base().orElseThrow();
    double served = people.sum(People.RESIDENTS, People.near(base, Nearness.SOME));
    double losing = people.sum(People.RESIDENTS, people.losingService());
    if (served == 0) {
      return Optional.empty();
    }
    Study study = change.plan().scenario().getStudy();
    String near =
        study.getAccessDistance() > 0
            ? "within " + amount(study.getAccessDistance()) + " km"
            : "nearby";
    if (losing == 0) {
      return Optional.of(
          "All %s residents with service %s keep some.".formatted(people(served), near));
    }
    boolean zonesKeep =
        people.byZone(People.RESIDENTS).keySet().stream()
            .noneMatch(zone -> base.serves(zone) && !change.plan().serves(zone));
    return Optional.of(
        "Of %s residents with service %s, %s lose it%s."
            .formatted(
                people(served),
                near,
                people(losing),
                zonesKeep
                    ? ", although the center of each of the study's zones keeps its own"
                    : ""));
  }

  private static String flagged(People.Shares shares) {
    List<String> parts = new ArrayList<>();
    for (String flag : shares.flags()) {
      parts.add(
          switch (flag) {
            case "gains" -> "gets " + percent(shares.gains()) + " of the gains";
            case "losses" -> "bears " + percent(shares.losses()) + " of the losses";
            default -> "is " + percent(shares.lostService()) + " of those who lose service";
          });
    }
    return "The population \"%s\" is %s of the residents, but %s."
        .formatted(shares.name(), percent(shares.residents()), Names.listed(parts));
  }

  private static String percent(double share) {
    return tenths(100 * share) + "%";
  }
}
