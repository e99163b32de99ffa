package io.maas.server;

import org.jboss.logging.MDC;

/** While open, the log lines of this thread carry a job's id. */
public final class JobLog implements AutoCloseable {
  private static final String KEY = "job";

  private JobLog() {}

  public static JobLog of(String jobId) {
    if (!jobId.isEmpty()) {
      MDC.put(KEY, "job=" + jobId + " ");
    }
    return new JobLog();
  }

  @Override
  public void close() {
    MDC.remove(KEY);
  }
}
