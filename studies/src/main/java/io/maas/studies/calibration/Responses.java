package io.maas.studies.calibration;

import io.maas.model.Clock;
import io.maas.model.Rounding;
import io.maas.network.TodaysAssignment;
import io.maas.network.TodaysAssignment.Expected;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What each pair expects of today's lines, and in the two trials that measure the elasticities.
 *
 * @param study has the waits that they hold for
 */
record Responses(Study study, List<Expected> today, List<Expected> dearer, List<Expected> halved) {
  static final double HIGHER_FARES = 1.1;
  static final double HALF = 0.5;

  static Responses of(TodaysAssignment lines, List<Group> pairs, Study study) {
    return new Responses(
        study,
        lines.varied(1, at(study, 1)).expect(pairs),
        lines.varied(HIGHER_FARES, at(study, 1)).expect(pairs),
        lines.varied(1, at(study, HALF)).expect(pairs));
  }

  /** From the share of the riders that higher fares keep. */
  static double fareElasticity(double kept) {
    return (kept - 1) / (HIGHER_FARES - 1);
  }

  /** From the share that half the service keeps, which counts as at least 1%. */
  static double frequencyElasticity(double kept) {
    return Math.log(Math.max(0.01, kept)) / Math.log(HALF);
  }

  /** With every line half as often. Only what travelers see is changed. */
  static Scenario halved(Scenario scenario) {
    Scenario.Builder halved = scenario.toBuilder();
    UnaryOperator<TransitOption> change = at(scenario.getStudy(), HALF);
    for (TransitLink.Builder link : halved.getTransitLinksBuilderList()) {
      List<TransitOption> options = link.getOptionsList().stream().map(change).toList();
      link.clearOptions().addAllOptions(options);
    }
    return halved.build();
  }

  /** An option as an import would make it with this study's waits, at a factor on its frequency. */
  private static UnaryOperator<TransitOption> at(Study study, double frequency) {
    Clock clock = new Clock(study);
    return option -> {
      TransitOption.Builder changed = option.toBuilder();
      if (option.hasCapacity()) {
        changed.setCapacity(option.getCapacity() * frequency);
      }
      if (option.hasLineHeadwayMinutes()) {
        changed.setLineHeadwayMinutes(option.getLineHeadwayMinutes() / frequency);
      }
      if (option.hasHeadwayMinutes()) {
        changed.setHeadwayMinutes(option.getHeadwayMinutes() / frequency);
        double wait = clock.waitingCost(clock.waiting(changed.build()));
        changed.setTravelCost(Rounding.round(wait + clock.boardingCost()));
        if (option.hasWaitCost() && Rounding.round(wait) > 0) {
          changed.setWaitCost(Rounding.round(wait));
        }
      }
      return changed.build();
    };
  }
}
