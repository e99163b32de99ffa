package io.maas.orchestrator.server.kafka;

import io.maas.server.peers.Topics;
import io.maas.server.threads.Threads;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Creates the topics, and keeps the {@link ConsumerGroupView} in step with the workers' group. */
@Singleton
final class Broker {
  private static final Logger LOG = Logger.getLogger(Broker.class);
  private static final Duration LOOK_EVERY = Duration.ofMillis(500);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final Duration SILENT_AFTER = Duration.ofMillis(1500);
  private static final Duration WORK_KEPT = Duration.ofMinutes(10);

  /** Replicated as the broker's default has it. A topic that exists is left as it is. */
  private static final List<NewTopic> TOPICS =
      List.of(
          topic(Topics.BRANCHES, 16, WORK_KEPT),
          topic(Topics.REPLIES, 1, WORK_KEPT),
          topic(Topics.STOPS, 1, WORK_KEPT),
          topic(Topics.EVENTS, 4, Duration.ofDays(1)),
          topic(Topics.PLANS, 1, Duration.ofDays(7)));

  final ConsumerGroupView group = new ConsumerGroupView();

  private final Map<String, Object> config;
  private final KafkaClientService clients;
  private final ScheduledExecutorService thread = Threads.scheduler("broker");
  private volatile @Nullable Admin admin;
  private boolean listening;
  private boolean warned;
  private volatile long lookStart = System.nanoTime();
  private volatile boolean answers;

  Broker(
      @Identifier("default-kafka-broker") Map<String, Object> common,
      KafkaClientService clients,
      MeterRegistry meters) {
    meters.gauge("maas.broker.up", this, broker -> broker.answers ? 1 : 0);
    this.clients = clients;
    config = new HashMap<>(common);
    config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
    config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
    var unused =
        thread.scheduleWithFixedDelay(this::look, 0, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
  }

  @PreDestroy
  void close() {
    thread.shutdownNow();
    Optional.ofNullable(admin).ifPresent(open -> open.close(Duration.ZERO));
  }

  /** Whether it answers, and has the topics. */
  boolean isUp() {
    return answers;
  }

  /** Whether a look is overdue. Only its timeout will tell that the broker is away. */
  boolean isSilent() {
    return System.nanoTime() - lookStart > SILENT_AFTER.toNanos();
  }

  private void look() {
    lookStart = System.nanoTime();
    try {
      Admin client = Optional.ofNullable(admin).orElseGet(() -> Admin.create(config));
      admin = client;
      if (!listening) {
        createTopics(client);
        listening = hasReplyPositions();
      }
      if (listening) {
        followGroup(client);
      }
      answers = true;
    } catch (ExecutionException | RuntimeException e) {
      Throwable cause =
          e instanceof ExecutionException ? Objects.requireNonNullElse(e.getCause(), e) : e;
      boolean answered = answers;
      answers = cause instanceof GroupIdNotFoundException;
      if (answers) {
        group.update(Map.of(), noWorker());
      } else {
        String outage =
            "The broker does not answer: " + Objects.requireNonNullElse(cause.getCause(), cause);
        if (answered || !warned) {
          LOG.warn(outage);
        }
        warned = true;
        listening = false;
        group.lose(outage);
      }
    } catch (InterruptedException shuttingDown) {
      Thread.currentThread().interrupt();
    }
  }

  private static void createTopics(Admin client) throws ExecutionException, InterruptedException {
    var existing = client.listTopics().names().get();
    List<NewTopic> missing =
        TOPICS.stream().filter(topic -> !existing.contains(topic.name())).toList();
    for (KafkaFuture<Void> created : client.createTopics(missing).values().values()) {
      awaitUnless(TopicExistsException.class, created);
    }
  }

  /** Replies are read from the end of their topic, so no branch may go before that end is known. */
  private boolean hasReplyPositions() {
    return !clients.getConsumer(Replies.CHANNEL).getPositions().await().atMost(TIMEOUT).isEmpty();
  }

  private void followGroup(Admin client) throws ExecutionException, InterruptedException {
    Collection<MemberDescription> members =
        client
            .describeConsumerGroups(List.of(Topics.WORKER_GROUP))
            .all()
            .get()
            .values()
            .iterator()
            .next()
            .members();
    Map<String, List<Integer>> assigned = new HashMap<>();
    for (MemberDescription member : members) {
      List<Integer> partitions =
          member.assignment().topicPartitions().stream()
              .map(TopicPartition::partition)
              .sorted()
              .toList();
      if (!partitions.isEmpty()) {
        assigned.put(member.consumerId(), partitions);
      }
    }
    // During a rebalance no member shows partitions, and whoever gets them reads what was sent.
    if (members.isEmpty() || !assigned.isEmpty()) {
      group.update(assigned, noWorker());
    }
    int partitions = assigned.values().stream().mapToInt(List::size).sum();
    if (partitions > 0 && members.size() > partitions) {
      NewPartitions more = NewPartitions.increaseTo(2 * members.size());
      awaitUnless(
          InvalidPartitionsException.class,
          client.createPartitions(Map.of(Topics.BRANCHES, more)).all());
    }
  }

  /** The harmless failure is that another orchestrator, or an earlier look, has done the same. */
  private static void awaitUnless(Class<? extends Exception> harmless, KafkaFuture<Void> change)
      throws ExecutionException, InterruptedException {
    try {
      change.get();
    } catch (ExecutionException e) {
      if (!harmless.isInstance(e.getCause())) {
        throw e;
      }
    }
  }

  private static String noWorker() {
    return "No worker is in the consumer group " + Topics.WORKER_GROUP + ".";
  }

  private static NewTopic topic(String name, int partitions, Duration kept) {
    String millis = Long.toString(kept.toMillis());
    return new NewTopic(name, Optional.of(partitions), Optional.empty())
        .configs(
            Map.of(TopicConfig.RETENTION_MS_CONFIG, millis, TopicConfig.SEGMENT_MS_CONFIG, millis));
  }
}
