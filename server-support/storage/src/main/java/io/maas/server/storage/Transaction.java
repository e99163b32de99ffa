package io.maas.server.storage;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.maas.server.rpc.Chunks;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The statements of one transaction. */
public final class Transaction {
  private final Connection connection;
  private final Database.Source source;
  private long written;

  Transaction(Connection connection, Database.Source source) {
    this.connection = connection;
    this.source = source;
  }

  Connection connection() {
    return connection;
  }

  /** Reads a value from the current row. */
  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Returns how many rows changed. */
  public int update(String sql, @Nullable Object... values) throws SQLException {
    for (Object value : values) {
      written += value instanceof byte[] bytes ? bytes.length : 0;
    }
    source.requireRoom(written);
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      return bind(statement, values).executeUpdate();
    }
  }

  public <T> List<T> list(String sql, Row<T> row, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet rows = bind(statement, values).executeQuery()) {
      List<T> read = new ArrayList<>();
      while (rows.next()) {
        read.add(row.read(rows));
      }
      return read;
    }
  }

  public <T> Optional<T> first(String sql, Row<T> row, @Nullable Object... values)
      throws SQLException {
    return list(sql, row, values).stream().findFirst();
  }

  public long count(String sql, @Nullable Object... values) throws SQLException {
    return first(sql, row -> row.getLong(1), values).orElse(0L);
  }

  /**
   * Inserts a row for each chunk. The statement takes two keys, the chunk's place and its bytes.
   */
  public void insertChunks(String sql, String key, String subkey, ByteString value)
      throws SQLException {
    int place = 0;
    for (ByteString chunk : Chunks.split(value)) {
      update(sql, key, subkey, place++, chunk.toByteArray());
    }
  }

  /** Joins the bytes in the first column; empty if there is no row. */
  public ByteString joinChunks(String sql, @Nullable Object... values) throws SQLException {
    return ByteString.copyFrom(
        list(sql, row -> UnsafeByteOperations.unsafeWrap(row.getBytes(1)), values));
  }

  /** The database's clock, which all servers share. */
  public OffsetDateTime now() throws SQLException {
    return first("SELECT CURRENT_TIMESTAMP", row -> row.getObject(1, OffsetDateTime.class))
        .orElseThrow();
  }

  private static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int index = 0; index < values.length; index++) {
      statement.setObject(index + 1, values[index]);
    }
    return statement;
  }
}
