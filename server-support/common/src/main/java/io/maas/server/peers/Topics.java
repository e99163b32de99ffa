package io.maas.server.peers;

/** The Kafka topics. The orchestrator creates them; records.proto has their values. */
public final class Topics {
  public static final String BRANCHES = "maas.branches";
  public static final String REPLIES = "maas.replies";
  public static final String STOPS = "maas.stops";
  public static final String EVENTS = "maas.events";
  public static final String PLANS = "maas.plans";

  /** The consumer group in which the workers share the branches. */
  public static final String WORKER_GROUP = "maas-workers";

  /** The largest value to send: a broker's default limit, less room for the key and the batch. */
  public static final int VALUE_BYTES = 1_000_000;

  private Topics() {}
}
