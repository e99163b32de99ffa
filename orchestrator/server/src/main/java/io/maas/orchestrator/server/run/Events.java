package io.maas.orchestrator.server.run;

import io.maas.orchestrator.server.store.JobKey;
import io.maas.v1.JobState;
import io.maas.v1.SearchEvent;

/** Where the events of searches go. Publishing neither waits nor fails. */
@FunctionalInterface
public interface Events {
  Events NOWHERE = (job, event, state) -> {};

  void publish(JobKey job, SearchEvent event, JobState state);
}
