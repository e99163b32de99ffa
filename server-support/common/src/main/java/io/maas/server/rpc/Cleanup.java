package io.maas.server.rpc;

import java.util.ArrayList;
import java.util.List;

/** What a call gives back when it ends, which it may do on another thread at any moment. */
public final class Cleanup {
  private final List<Runnable> due = new ArrayList<>();
  private boolean done;

  /** Runs it at once if the call has ended. */
  public synchronized void add(Runnable release) {
    due.add(release);
    if (done) {
      run();
    }
  }

  public synchronized void run() {
    done = true;
    due.forEach(Runnable::run);
    due.clear();
  }

  public synchronized boolean isDone() {
    return done;
  }
}
