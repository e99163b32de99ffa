package io.maas.orchestrator.server.http;

import io.maas.v1.CalibrationJob;
import io.maas.v1.CreateSweepRequest;
import io.maas.v1.Job;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

/** Sweeps and calibrations. */
@Path("/v1")
public class StudyRoutes {
  private final HttpCall call;

  StudyRoutes(HttpCall call) {
    this.call = call;
  }

  @POST
  @Path("/sweeps")
  @Transcodes(
      value = "StudyService/CreateSweep",
      takes = CreateSweepRequest.class,
      gives = Job.class,
      waits = true)
  public Uni<Response> createSweep() {
    return call.answer();
  }

  @GET
  @Path("/sweeps/{jobId}")
  @Transcodes("StudyService/GetSweep")
  public Uni<Response> getSweep() {
    return call.answer();
  }

  @POST
  @Path("/calibrations")
  @Transcodes(
      value = "StudyService/CreateCalibration",
      takes = CalibrationJob.class,
      gives = Job.class,
      waits = true)
  public Uni<Response> createCalibration() {
    return call.answer();
  }

  @GET
  @Path("/calibrations/{jobId}")
  @Transcodes("StudyService/GetCalibration")
  public Uni<Response> getCalibration() {
    return call.answer();
  }
}
