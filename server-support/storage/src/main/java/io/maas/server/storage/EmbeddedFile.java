package io.maas.server.storage;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbcx.JdbcConnectionPool;
import org.h2.mvstore.MVStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * H2's file. H2 closes for good at a write that fails, so writes are refused before the disk is
 * full. If one fails all the same, the file is opened again to read, and to write once there is
 * room.
 */
final class EmbeddedFile implements Database.Source, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(EmbeddedFile.class);

  /** What is left free for H2's own upkeep. */
  private static final int SPARE_BYTES = 4 << 20;

  private static final int CONNECTIONS = 20;

  private record Opened(JdbcConnectionPool pool, org.h2.engine.Database engine, MVStore store) {
    boolean isBroken() {
      return store.isClosed() || store.getPanicException() != null;
    }
  }

  private final String url;
  private final String user;
  private final File file;

  /** Transactions share it, and opening the file again takes it alone. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  private volatile Opened opened;
  private volatile boolean closed;

  EmbeddedFile(String url, String user) throws SQLException {
    this.url = url;
    this.user = user;
    opened = open(false);
    file = new File(opened.store.getFileStore().getFileName()).getAbsoluteFile();
  }

  @Override
  public <T> T connected(Database.Session<T> session) throws SQLException {
    if (opened.isBroken()) {
      mend();
    }
    use.readLock().lock();
    try (Connection connection = opened.pool.getConnection()) {
      return session.on(connection);
    } catch (SQLException e) {
      throw opened.engine.isReadOnly() || opened.store.getPanicException() != null ? full(e) : e;
    } finally {
      use.readLock().unlock();
    }
  }

  /** A value is written to the undo log too. */
  @Override
  public void requireRoom(long bytes) throws SQLException {
    if (opened.engine.isReadOnly() || file.getUsableSpace() < SPARE_BYTES + 2 * bytes) {
      throw full(null);
    }
  }

  /** Opens the file again if H2 has closed it, or if it is only read and there is room by now. */
  synchronized void mend() throws SQLException {
    if (closed || !(opened.isBroken() || opened.engine.isReadOnly())) {
      return;
    }
    boolean writable = hasRoom();
    if (!writable && !opened.isBroken()) {
      return;
    }
    use.writeLock().lock();
    try {
      opened.engine.shutdownImmediately();
      opened.pool.dispose();
      opened = open(!writable);
      LOG.warnf("%s is open again, %s.", file, writable ? "to write" : "to read until it has room");
    } finally {
      use.writeLock().unlock();
    }
  }

  boolean isWritable() {
    return !opened.isBroken()
        && !opened.engine.isReadOnly()
        && file.getUsableSpace() >= SPARE_BYTES;
  }

  /** Only a write tells of a quota, or of a limit on a file's size. */
  private boolean hasRoom() {
    File probe = new File(file + ".probe");
    try (RandomAccessFile out = new RandomAccessFile(probe, "rw")) {
      out.seek(file.length());
      out.write(new byte[SPARE_BYTES]);
      return true;
    } catch (IOException full) {
      return false;
    } finally {
      var unused = probe.delete();
    }
  }

  /** The pool keeps a connection, and with it the file, open. */
  private Opened open(boolean readOnly) throws SQLException {
    JdbcConnectionPool pool =
        JdbcConnectionPool.create(url + (readOnly ? ";ACCESS_MODE_DATA=r" : ""), user, "");
    pool.setMaxConnections(CONNECTIONS);
    try (Connection connection = pool.getConnection()) {
      var engine =
          ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase();
      return new Opened(pool, engine, engine.getStore().getMvStore());
    }
  }

  private static SQLException full(@Nullable SQLException cause) {
    return new SQLException("The disk is full.", Database.DISK_FULL, cause);
  }

  @Override
  public synchronized void close() {
    closed = true;
    opened.pool.dispose();
  }
}
