package io.maas.orchestrator.quote;

import io.maas.model.Arc;
import java.util.List;

/**
 * An open arc, as one traveler meets it.
 *
 * @param key a link's id alone, or else an operator and two zones: see {@link #key}
 * @param tail a node of the expanded network, as is {@code head}
 * @param line the service of a transit link; on other hops, none that a link has
 * @param cost what its time costs the traveler
 * @param waitCost the part of that which is the wait for a common line alone
 * @param minutes the time on the move; NaN if the study cannot tell, as is {@code waitMinutes}
 * @param full whether the plan leaves no room on it
 */
record Hop(
    Arc.Kind kind,
    List<String> key,
    int tail,
    int head,
    int line,
    double cost,
    double waitCost,
    double minutes,
    double waitMinutes,
    Charge charge,
    boolean full) {

  /**
   * What a hop charges.
   *
   * @param entering the fare of one who comes from outside its line
   * @param staying the fare of one who comes along its line
   * @param published false where the plan has no fare, since nobody is matched here
   */
  record Charge(double entering, double staying, boolean published) {
    static final Charge FREE = of(0, true);

    static Charge of(double fare, boolean published) {
      return new Charge(fare, fare, published);
    }
  }

  /** Of a ride, or with one zone twice, of boarding there. */
  static List<String> key(String operator, String from, String to) {
    return List.of(operator, from, to);
  }
}
