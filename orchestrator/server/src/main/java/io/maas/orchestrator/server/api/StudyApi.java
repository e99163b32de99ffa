package io.maas.orchestrator.server.api;

import io.grpc.stub.StreamObserver;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.ListEntries;
import io.maas.server.rpc.SizeLimit;
import io.maas.v1.CalibrationJob;
import io.maas.v1.CreateCalibrationRequest;
import io.maas.v1.CreateCalibrationResponse;
import io.maas.v1.CreateSweepRequest;
import io.maas.v1.CreateSweepResponse;
import io.maas.v1.GetCalibrationRequest;
import io.maas.v1.GetCalibrationResponse;
import io.maas.v1.GetSweepRequest;
import io.maas.v1.GetSweepResponse;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.StudyServiceGrpc;
import io.quarkus.grpc.GrpcService;
import java.util.List;

/** The methods on sweeps and calibrations. */
@GrpcService
public class StudyApi extends StudyServiceGrpc.StudyServiceImplBase {
  /** A calibration's files are parsed, hashed, serialized and stored, and not read. */
  private static final int COPIES = 4;

  private final Calls calls;
  private final Admission admission;
  private final SolvedJobs jobs;
  private final SizeLimit importLimit;

  StudyApi(Calls calls, Admission admission, SolvedJobs jobs, Settings settings) {
    this.calls = calls;
    this.admission = admission;
    this.jobs = jobs;
    importLimit = SizeLimit.ofImport(settings);
  }

  @Override
  public void createSweep(
      CreateSweepRequest request, StreamObserver<CreateSweepResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) ->
            CreateSweepResponse.newBuilder()
                .setJob(admission.admit(caller, request, stop))
                .build());
  }

  @Override
  public void getSweep(GetSweepRequest request, StreamObserver<GetSweepResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) ->
            jobs.answer(Requests.key(caller, request.getJobId()), JobKind.JOB_KIND_SWEEP)
                .getSweep());
  }

  @Override
  public StreamObserver<CreateCalibrationRequest> createCalibration(
      StreamObserver<CreateCalibrationResponse> responses) {
    return calls.gather(
        responses,
        CreateCalibrationRequest::getPiece,
        importLimit,
        COPIES,
        (first, bytes) ->
            (caller, stop) -> {
              ListEntries.requireFewFiles(bytes, CalibrationJob.getDescriptor());
              Job job =
                  admission.admit(
                      caller, Chunks.parse(CalibrationJob.parser(), bytes, "CalibrationJob"));
              return List.of(CreateCalibrationResponse.newBuilder().setJob(job).build());
            });
  }

  @Override
  public void getCalibration(
      GetCalibrationRequest request, StreamObserver<GetCalibrationResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) ->
            jobs.answer(Requests.key(caller, request.getJobId()), JobKind.JOB_KIND_CALIBRATION)
                .getCalibration());
  }
}
