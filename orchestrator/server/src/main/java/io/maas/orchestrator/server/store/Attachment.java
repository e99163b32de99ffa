package io.maas.orchestrator.server.store;

import com.google.protobuf.ByteString;
import io.maas.server.storage.Transaction;
import java.sql.SQLException;
import java.util.Map;

/** A large value of a job, kept in chunks so that no row is huge. */
public record Attachment(String kind) {
  public static final Attachment SCENARIO = new Attachment("SCENARIO");
  public static final Attachment RESULT = new Attachment("RESULT");

  /** The saved search of a job that solves its scenario as it is. */
  public static final Attachment SEARCH = new Attachment("SEARCH");

  /** A StudyRecord. */
  public static final Attachment STUDY = new Attachment("STUDY");

  /** A TodayRecord. */
  public static final Attachment TODAY = new Attachment("TODAY");

  /** An AnswerRecord. */
  public static final Attachment ANSWER = new Attachment("ANSWER");

  /** The same kind of value, for one of a study's solves. */
  public Attachment of(String solve) {
    return new Attachment(kind + " " + solve);
  }

  /** An empty value removes its attachment. */
  static void write(Transaction transaction, String jobId, Map<Attachment, ByteString> values)
      throws SQLException {
    for (Map.Entry<Attachment, ByteString> value : values.entrySet()) {
      String kind = value.getKey().kind;
      transaction.update("DELETE FROM job_piece WHERE job_id = ? AND kind = ?", jobId, kind);
      if (!value.getValue().isEmpty()) {
        transaction.insertChunks(
            "INSERT INTO job_piece (job_id, kind, place, piece) VALUES (?, ?, ?, ?)",
            jobId,
            kind,
            value.getValue());
      }
    }
  }

  /** The size of all of a job's. */
  static long bytes(Transaction transaction, JobKey job) throws SQLException {
    return transaction.count(
        "SELECT SUM(OCTET_LENGTH(piece)) FROM job_piece JOIN job ON id = job_id WHERE job_id = ? AND tenant = ?",
        job.id(),
        job.tenant());
  }

  /** Empty if the job has none. */
  ByteString read(Transaction transaction, String jobId) throws SQLException {
    return transaction.joinChunks(
        "SELECT piece FROM job_piece WHERE job_id = ? AND kind = ? ORDER BY place", jobId, kind);
  }
}
