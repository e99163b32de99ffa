package io.maas.orchestrator.server.store;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;

/** A real database whose commits can take effect and report failure, as when a connection drops. */
final class LyingDatabase {
  private final DataSource real;
  private final AtomicInteger lies = new AtomicInteger();

  private interface Afterwards {
    Object after(String method, Object result) throws SQLException;
  }

  LyingDatabase(DataSource real) {
    this.real = real;
  }

  void failAfterCommits(int count) {
    lies.set(count);
  }

  DataSource source() {
    return wrap(
        DataSource.class,
        real,
        (method, result) ->
            result instanceof Connection open ? wrap(Connection.class, open, this::lie) : result);
  }

  private Object lie(String method, Object result) throws SQLException {
    if (method.equals("commit") && lies.getAndDecrement() > 0) {
      throw new SQLException("The connection dropped.", "08006");
    }
    return result;
  }

  private static <T> T wrap(Class<T> type, T target, Afterwards afterwards) {
    return type.cast(
        Proxy.newProxyInstance(
            LyingDatabase.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return afterwards.after(method.getName(), method.invoke(target, arguments));
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}
