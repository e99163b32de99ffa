package io.maas.orchestrator.server.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.maas.orchestrator.server.store.Attachment;
import io.maas.v1.AnswerRecord;
import io.maas.v1.Job;
import io.maas.v1.JobError;
import io.maas.v1.JobState;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveStatus;
import io.maas.v1.Termination;
import java.util.HashMap;
import java.util.Map;

/** How a job ends: what its summary gains, and what is kept with it. */
record Ending(Job summary, Map<Attachment, ByteString> kept) {
  static Ending of(Result result) {
    SolveStatus status = result.getStatus();
    Job.Builder job = inState(status.getTermination() == Termination.TERMINATION_CANCELLED);
    job.setStatus(status).setWarning(status.getFallback() ? status.getDetail() : "");
    return new Ending(job.build(), Map.of(Attachment.RESULT, result.toByteString()));
  }

  static Ending of(AnswerRecord answer, boolean cancelled) {
    Job.Builder job = inState(cancelled).setScenarioId(answer.getCalibration().getScenarioId());
    return new Ending(job.build(), Map.of(Attachment.ANSWER, answer.toByteString()));
  }

  static Ending cancelled(String why) {
    return new Ending(inState(true).setWarning(why).build(), Map.of());
  }

  static Ending failed(Status.Code code, String message) {
    Failures.count(code);
    JobError error = JobError.newBuilder().setCode(code.value()).setMessage(message).build();
    return new Ending(
        Job.newBuilder().setState(JobState.JOB_STATE_FAILED).setError(error).build(), Map.of());
  }

  Ending keeping(Attachment attachment, Message value) {
    Map<Attachment, ByteString> more = new HashMap<>(kept);
    more.put(attachment, value.toByteString());
    return new Ending(summary, more);
  }

  /** For a job whose result answers another scenario than the one that it was given. */
  Ending answering(String scenarioId, Scenario scenario) {
    return new Ending(summary.toBuilder().setScenarioId(scenarioId).build(), kept)
        .keeping(Attachment.SCENARIO, scenario);
  }

  /** The job, done. */
  Job applyTo(Job job) {
    return job.toBuilder()
        .mergeFrom(summary)
        .clearStep()
        .setDone(true)
        .setEndTime(Timestamps.now())
        .build();
  }

  private static Job.Builder inState(boolean cancelled) {
    return Job.newBuilder()
        .setState(cancelled ? JobState.JOB_STATE_CANCELLED : JobState.JOB_STATE_SUCCEEDED);
  }
}
