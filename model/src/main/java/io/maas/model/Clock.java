package io.maas.model;

import io.maas.v1.Ride;
import io.maas.v1.Study;
import io.maas.v1.TransitOption;
import io.maas.v1.WalkLink;

/**
 * The minutes of a study's links and rides, and what minutes cost. A scenario keeps minutes beside
 * costs. Where one lacks them they follow from its costs, or are NaN if the study does not say how.
 */
public record Clock(Study study) {
  /** In minutes, for a study that does not say; an import has the same default. */
  private static final double TIMED_HEADWAY = 15;

  /** What a minute of riding costs a traveler. */
  public double minuteCost() {
    return study.getValueOfTime() > 0 ? study.getValueOfTime() / 60 : Double.NaN;
  }

  public double ridingCost(double minutes) {
    return study.getValueOfTime() * minutes / 60;
  }

  public double walkingCost(double minutes) {
    return ridingCost(walkWeight() * minutes);
  }

  public double waitingCost(double minutes) {
    return ridingCost(waitWeight() * minutes);
  }

  /** Every boarding costs this, and so does opting out. That leaves the first boarding free. */
  public double boardingCost() {
    return ridingCost(study.getTransferPenalty());
  }

  /** The minutes that riders wait at this headway. They time their arrival for a long one. */
  public double meanWait(double headwayMinutes) {
    return study.hasWaitExponent() && headwayMinutes > timedHeadway()
        ? timedHeadway() / 2 * Math.pow(headwayMinutes / timedHeadway(), study.getWaitExponent())
        : headwayMinutes / 2;
  }

  /** In minutes. Up to this headway, riders come to the stop at random. */
  public double timedHeadway() {
    return study.getTimedHeadway() > 0 ? study.getTimedHeadway() : TIMED_HEADWAY;
  }

  /** The wait for one of a line's patterns, such that all of them together give the line's. */
  public double meanWait(double headwayMinutes, double lineHeadwayMinutes) {
    return meanWait(lineHeadwayMinutes) * (headwayMinutes / lineHeadwayMinutes);
  }

  /** The minutes of waiting for this link alone; 0 where nobody waits. */
  public double waiting(TransitOption option) {
    if (option.getLineHeadwayMinutes() > 0) {
      return meanWait(option.getHeadwayMinutes(), option.getLineHeadwayMinutes());
    }
    return option.hasHeadwayMinutes() || !option.hasWaitCost()
        ? meanWait(option.getHeadwayMinutes())
        : waiting(option.getWaitCost());
  }

  /** The minutes of a wait that is known only by its cost, as a fleet's is. */
  public double waiting(double cost) {
    return riding(cost) / waitWeight();
  }

  /** The minutes on board; 0 on a boarding link. */
  public double riding(TransitOption option) {
    if (option.hasMinutes() || option.hasHeadwayMinutes()) {
      return option.getMinutes();
    }
    return riding(option.getTravelCost() - option.getWaitCost());
  }

  /** The minutes on board. A ride's cost also holds the transfer penalty. */
  public double riding(Ride ride) {
    return ride.hasMinutes()
        ? ride.getMinutes()
        : Math.max(0, riding(ride.getTravelCost()) - study.getTransferPenalty());
  }

  /** The minutes of riding that cost so much. */
  public double riding(double cost) {
    return cost / minuteCost();
  }

  public double walking(WalkLink link) {
    return link.hasMinutes() ? link.getMinutes() : riding(link.getTravelCost()) / walkWeight();
  }

  /** In minutes after midnight. */
  public double windowStart() {
    return 60 * StudyWindow.start(study).orElse(Double.NaN);
  }

  public double windowMinutes() {
    return StudyWindow.start(study).isPresent()
        ? Math.rint(60 * StudyWindow.hours(study))
        : Double.NaN;
  }

  /** In the window, of a boarding link with a headway. */
  public double departures(TransitOption option) {
    return (option.getSpanMinutes() > 0 ? option.getSpanMinutes() : windowMinutes())
        / option.getHeadwayMinutes();
  }

  private double walkWeight() {
    return study.hasWalkWeight() ? study.getWalkWeight() : 1;
  }

  private double waitWeight() {
    return study.hasWaitWeight() ? study.getWaitWeight() : 1;
  }
}
