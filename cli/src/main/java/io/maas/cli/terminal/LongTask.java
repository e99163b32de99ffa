package io.maas.cli.terminal;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs a task that may take long, and shows the step that it is at. Java can collect garbage for
 * many minutes before it admits that the heap is too small, so this gives up sooner.
 */
public final class LongTask {
  private static final Duration QUIET = Duration.ofSeconds(1);
  private static final Duration REDRAW = Duration.ofMillis(200);

  /**
   * A task is starved if, for so long, collecting takes this share of the time with this share of
   * the heap in use.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private static final double COLLECTING = 0.9;
  private static final double IN_USE = 0.7;

  private static final Pattern PERCENT = Pattern.compile("(\\d{1,3})% ");
  private static final int BAR_WIDTH = 20;

  private final Terminal terminal;
  private volatile String step = "Reading";
  private String shown = "";
  private long watchedSince = System.nanoTime();
  private long collectedBefore = collectingMillis();

  private LongTask(Terminal terminal) {
    this.terminal = terminal;
  }

  /** The task is given where to tell its steps. What it throws is thrown here. */
  public static <T> T run(Terminal terminal, Function<Consumer<String>, T> task) {
    LongTask watch = new LongTask(terminal);
    FutureTask<T> future = new FutureTask<>(() -> task.apply(step -> watch.step = step));
    Thread worker = new Thread(future, "maas-task");
    worker.setDaemon(true);
    worker.start();
    try {
      return watch.await(future);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      if (terminal.live()) {
        terminal.err().print(Terminal.ERASE_LINE);
      }
    }
  }

  private <T> T await(FutureTask<T> future) throws ExecutionException, InterruptedException {
    long start = System.nanoTime();
    while (true) {
      try {
        return future.get((terminal.live() ? REDRAW : QUIET).toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        show(Duration.ofNanos(System.nanoTime() - start));
        requireMemory();
      }
    }
  }

  private void show(Duration elapsed) {
    String now = step.replaceAll("\\p{Cc}", " ");
    String line = withBar(now) + "  " + elapsed.toSeconds() + " s";
    if (terminal.live()) {
      terminal.err().print(Terminal.ERASE_LINE + line);
    } else if (!now.equals(shown)) {
      terminal.err().println(line);
    }
    shown = now;
  }

  /** A step such as "40% Solving" gets a bar in front. */
  private static String withBar(String step) {
    Matcher percent = PERCENT.matcher(step);
    if (!percent.lookingAt()) {
      return step;
    }
    int filled = Math.min(BAR_WIDTH, Integer.parseInt(percent.group(1)) * BAR_WIDTH / 100);
    return "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + step;
  }

  private void requireMemory() {
    Duration watched = Duration.ofNanos(System.nanoTime() - watchedSince);
    if (watched.compareTo(PATIENCE) < 0) {
      return;
    }
    Runtime heap = Runtime.getRuntime();
    long collected = collectingMillis();
    if (collected - collectedBefore > COLLECTING * watched.toMillis()
        && heap.totalMemory() - heap.freeMemory() > IN_USE * heap.maxMemory()) {
      throw new OutOfMemoryError(step);
    }
    watchedSince = System.nanoTime();
    collectedBefore = collected;
  }

  private static long collectingMillis() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }
}
