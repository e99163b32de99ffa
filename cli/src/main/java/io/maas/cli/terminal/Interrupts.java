package io.maas.cli.terminal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Turns Ctrl-C and SIGTERM into a request to finish; a second one ends the process. A shutdown hook
 * could do neither. {@code sun.misc.Signal} is reached by reflection, because javac's warning about
 * it cannot be suppressed.
 */
public final class Interrupts {
  private static final int INTERRUPTED = 130;

  /** Wrappers such as timeout(1) send one signal twice, well within this many milliseconds. */
  private static final long ECHO_MILLIS = 300;

  private Interrupts() {}

  public static void handle(Runnable finish) {
    AtomicLong first = new AtomicLong();
    InvocationHandler onSignal =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(finish, arguments);
          }
          if (first.compareAndSet(0, System.currentTimeMillis())) {
            finish.run();
          } else if (System.currentTimeMillis() - first.get() > ECHO_MILLIS) {
            System.exit(INTERRUPTED);
          }
          return null;
        };
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              Interrupts.class.getClassLoader(), new Class<?>[] {handlerType}, onSignal);
      for (String name : List.of("INT", "TERM")) {
        signal
            .getMethod("handle", signal, handlerType)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException e) {
      System.err.println("maas: this Java cannot catch Ctrl-C, so it would lose the answer.");
    }
  }
}
