package io.maas.orchestrator.server.store;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.maas.server.Pieces;
import java.sql.SQLException;

/** The large values of a job, each kept in pieces so that no row is huge. */
enum Attachment {
  SCENARIO,
  SEARCH,
  RESULT;

  void write(Transaction transaction, String jobId, ByteString value) throws SQLException {
    remove(transaction, jobId);
    int place = 0;
    for (ByteString piece : Pieces.split(value)) {
      transaction.update(
          "INSERT INTO job_piece (job_id, kind, place, piece) VALUES (?, ?, ?, ?)",
          jobId,
          name(),
          place++,
          piece.toByteArray());
    }
  }

  /** Empty if the job has none. */
  ByteString read(Transaction transaction, String jobId) throws SQLException {
    return ByteString.copyFrom(
        transaction.list(
            "SELECT piece FROM job_piece WHERE job_id = ? AND kind = ? ORDER BY place",
            row -> UnsafeByteOperations.unsafeWrap(row.getBytes(1)),
            jobId,
            name()));
  }

  void remove(Transaction transaction, String jobId) throws SQLException {
    transaction.update("DELETE FROM job_piece WHERE job_id = ? AND kind = ?", jobId, name());
  }
}
