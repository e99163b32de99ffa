package io.maas.server.access;

import static io.maas.server.access.Scope.ADMIN;
import static io.maas.server.access.Scope.QUOTE;
import static io.maas.server.access.Scope.READ;
import static io.maas.server.access.Scope.SETTLE;
import static io.maas.server.access.Scope.SOLVE;
import static java.util.Map.entry;

import java.util.Map;

/** The scope that each method needs. An HTTP route needs that of the method that it calls. */
final class Scopes {
  static final Map<String, Scope> BY_METHOD =
      Map.ofEntries(
          entry("AssignmentService/BoundBranch", SOLVE),
          entry("AssignmentService/FindFlows", SOLVE),
          entry("AuditService/ListAuditEntries", READ),
          entry("CalibrationImportService/ImportForCalibration", SOLVE),
          entry("NetworkService/CreateScenario", SOLVE),
          entry("NetworkService/DeleteScenario", SOLVE),
          entry("NetworkService/DownloadScenario", READ),
          entry("NetworkService/EditScenario", SOLVE),
          entry("NetworkService/GetScenario", READ),
          entry("NetworkService/ImportScenario", SOLVE),
          entry("NetworkService/ListScenarios", READ),
          entry("NetworkService/UploadScenario", SOLVE),
          entry("NetworkService/ValidateScenario", SOLVE),
          entry("OrchestratorService/CancelJob", SOLVE),
          entry("OrchestratorService/CreateJob", SOLVE),
          entry("OrchestratorService/DeleteJob", SOLVE),
          entry("OrchestratorService/DownloadResult", READ),
          entry("OrchestratorService/GetJob", READ),
          entry("OrchestratorService/GetResult", READ),
          entry("OrchestratorService/ListJobs", READ),
          entry("OrchestratorService/Quote", QUOTE),
          entry("OrchestratorService/WatchJob", READ),
          entry("PlanService/DeletePlan", ADMIN),
          entry("PlanService/DownloadStatement", SETTLE),
          entry("PlanService/GetPlan", READ),
          entry("PlanService/ListPlanRevisions", READ),
          entry("PlanService/ListPlans", READ),
          entry("PlanService/SetPlan", ADMIN),
          entry("PlanService/SettlePlan", SETTLE),
          entry("PricingService/Price", SOLVE),
          entry("PricingService/PriceInPieces", SOLVE),
          entry("PricingService/Verify", SOLVE),
          entry("PricingService/VerifyInPieces", SOLVE),
          entry("ReportService/CompareJobs", READ),
          entry("ReportService/DownloadComparison", READ),
          entry("ReportService/DownloadFile", READ),
          entry("ReportService/ListFiles", READ),
          entry("StudyService/CreateCalibration", SOLVE),
          entry("StudyService/CreateSweep", SOLVE),
          entry("StudyService/GetCalibration", READ),
          entry("StudyService/GetSweep", READ));

  private Scopes() {}

  /** A method that the table lacks is left to administrators. */
  static Scope of(String method) {
    return BY_METHOD.getOrDefault(method, ADMIN);
  }
}
