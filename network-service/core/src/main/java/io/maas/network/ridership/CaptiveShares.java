package io.maas.network.ridership;

import io.maas.v1.Area;
import io.maas.v1.Population;
import io.maas.v1.ScenarioOrBuilder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The share of today's riders who have no car, by where their trip starts. */
public final class CaptiveShares {
  private static final Pattern NO_CAR =
      Pattern.compile("(?i).*((no|zero|without)[\\W_]?(car|veh|auto)|carless|captive).*");

  private final double elsewhere;
  private final Optional<String> population;
  private final Map<String, Double> residents = new HashMap<>();
  private final Map<String, Double> captives = new HashMap<>();

  /**
   * By the areas' population without a car, if they have one. {@code elsewhere} is for the rest,
   * and 0 means none anywhere.
   */
  public CaptiveShares(ScenarioOrBuilder scenario, double elsewhere) {
    this.elsewhere = elsewhere;
    population =
        scenario.getAreasList().stream()
            .flatMap(area -> area.getPopulationsList().stream().map(Population::getName))
            .filter(name -> elsewhere > 0 && NO_CAR.matcher(name).matches())
            .findFirst();
    for (Area area : scenario.getAreasList()) {
      residents.merge(area.getNode(), area.getResidents(), Double::sum);
      area.getPopulationsList().stream()
          .filter(each -> population.filter(each.getName()::equals).isPresent())
          .forEach(each -> captives.merge(area.getNode(), each.getResidents(), Double::sum));
    }
  }

  /** The name of the population that gives the shares. */
  public Optional<String> population() {
    return population;
  }

  public double at(String origin) {
    double all = residents.getOrDefault(origin, 0.0);
    return population.isPresent() && all > 0
        ? Math.min(1, captives.getOrDefault(origin, 0.0) / all)
        : elsewhere;
  }
}
