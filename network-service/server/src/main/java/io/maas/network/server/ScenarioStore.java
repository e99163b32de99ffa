package io.maas.network.server;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Status;
import io.maas.server.Pieces;
import io.maas.server.Settings;
import io.maas.server.Statuses;
import io.maas.server.storage.Database;
import io.maas.v1.ScenarioInfo;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Each tenant's scenarios, in the database. */
@Singleton
@Startup
final class ScenarioStore {
  private static final String DUPLICATE_KEY = "23505";

  private final Database database;
  private final int mostPerTenant;

  ScenarioStore(Database database, Settings settings) {
    this.database = database;
    mostPerTenant = settings.positive("maas.limits.scenarios-per-tenant");
  }

  /** Stores a scenario unless the tenant has it already, and describes the one that is stored. */
  ScenarioInfo put(String tenant, ScenarioInfo info, ByteString content) {
    ScenarioInfo stored =
        database.transaction(
            connection -> {
              Optional<ScenarioInfo> known = find(connection, tenant, info.getId());
              return known.isPresent() ? known.get() : add(connection, tenant, info, content);
            });
    database.sync();
    return stored;
  }

  Optional<ScenarioInfo> find(String tenant, String id) {
    return database.transaction(connection -> find(connection, tenant, id));
  }

  /** The first scenarios whose ids come after the given one. */
  List<ScenarioInfo> list(String tenant, String afterId, int count) {
    String sql = "SELECT info FROM scenarios WHERE tenant = ? AND id > ? ORDER BY id LIMIT ?";
    return database.transaction(
        connection -> infos(select(connection, sql, tenant, afterId, count)));
  }

  Optional<ByteString> content(String tenant, String id) {
    String sql = "SELECT piece FROM scenario_pieces WHERE tenant = ? AND id = ? ORDER BY place";
    List<ByteString> pieces =
        database.transaction(connection -> select(connection, sql, tenant, id));
    return pieces.isEmpty() ? Optional.empty() : Optional.of(ByteString.copyFrom(pieces));
  }

  /** Whether there was such a scenario. */
  boolean delete(String tenant, String id) {
    String sql = "DELETE FROM scenarios WHERE tenant = ? AND id = ?";
    return database.transaction(connection -> update(connection, sql, tenant, id)) > 0;
  }

  private ScenarioInfo add(
      Connection connection, String tenant, ScenarioInfo info, ByteString content)
      throws SQLException {
    requireRoom(connection, tenant);
    String id = info.getId();
    try {
      update(connection, "INSERT INTO scenarios VALUES (?, ?, ?)", tenant, id, info.toByteArray());
    } catch (SQLException e) {
      if (!DUPLICATE_KEY.equals(e.getSQLState())) {
        throw e;
      }
      // Another call has just stored the same scenario.
      connection.rollback();
      return find(connection, tenant, id).orElseThrow(() -> e);
    }
    String sql = "INSERT INTO scenario_pieces VALUES (?, ?, ?, ?)";
    List<ByteString> pieces = Pieces.split(content);
    for (int place = 0; place < pieces.size(); place++) {
      update(connection, sql, tenant, id, place, pieces.get(place).toByteArray());
    }
    return info;
  }

  private void requireRoom(Connection connection, String tenant) throws SQLException {
    String sql = "SELECT COUNT(*) FROM scenarios WHERE tenant = ?";
    try (PreparedStatement statement = prepare(connection, sql, tenant);
        ResultSet count = statement.executeQuery()) {
      if (count.next() && count.getLong(1) >= mostPerTenant) {
        throw Statuses.exhausted(
            "A tenant may store %d scenarios. Delete some, or raise maas.limits.scenarios-per-tenant."
                .formatted(mostPerTenant));
      }
    }
  }

  private static Optional<ScenarioInfo> find(Connection connection, String tenant, String id)
      throws SQLException {
    String sql = "SELECT info FROM scenarios WHERE tenant = ? AND id = ?";
    return infos(select(connection, sql, tenant, id)).stream().findFirst();
  }

  private static List<ScenarioInfo> infos(List<ByteString> rows) {
    try {
      List<ScenarioInfo> infos = new ArrayList<>();
      for (ByteString row : rows) {
        infos.add(ScenarioInfo.parseFrom(row));
      }
      return infos;
    } catch (InvalidProtocolBufferException e) {
      throw Statuses.error(
          Status.DATA_LOSS.withCause(e), "A row of the table scenarios is damaged.");
    }
  }

  private static List<ByteString> select(Connection connection, String sql, Object... values)
      throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values);
        ResultSet rows = statement.executeQuery()) {
      List<ByteString> column = new ArrayList<>();
      while (rows.next()) {
        column.add(ByteString.copyFrom(rows.getBytes(1)));
      }
      return column;
    }
  }

  private static int update(Connection connection, String sql, Object... values)
      throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values)) {
      return statement.executeUpdate();
    }
  }

  private static PreparedStatement prepare(Connection connection, String sql, Object... values)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
