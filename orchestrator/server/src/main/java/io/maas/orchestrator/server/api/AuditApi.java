package io.maas.orchestrator.server.api;

import io.grpc.stub.StreamObserver;
import io.maas.orchestrator.server.store.AuditLog;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.Statuses;
import io.maas.v1.AuditServiceGrpc;
import io.maas.v1.ListAuditEntriesRequest;
import io.maas.v1.ListAuditEntriesResponse;
import io.quarkus.grpc.GrpcService;
import java.util.List;
import java.util.regex.Pattern;

/** The method that lists the audit log. */
@GrpcService
public class AuditApi extends AuditServiceGrpc.AuditServiceImplBase {
  private static final Pattern PLACE = Pattern.compile("\\d{1,18}");

  private final Calls calls;
  private final AuditLog log;

  AuditApi(Calls calls, AuditLog log) {
    this.calls = calls;
    this.log = log;
  }

  @Override
  public void listAuditEntries(
      ListAuditEntriesRequest request, StreamObserver<ListAuditEntriesResponse> responses) {
    calls.unary(responses, (caller, stop) -> page(caller, request));
  }

  private ListAuditEntriesResponse page(Caller caller, ListAuditEntriesRequest request) {
    int size = Calls.pageSize(request.getPageSize(), Pages.LARGEST_SIZE);
    long before =
        Pages.read(request.getPageToken(), PLACE).map(Long::parseLong).orElse(Long.MAX_VALUE);
    String author = plain("author", request.getAuthor());
    String target = plain("target", request.getTarget());
    List<AuditLog.Row> rows = log.list(caller.tenant(), author, target, before, size + 1);
    ListAuditEntriesResponse.Builder page = ListAuditEntriesResponse.newBuilder();
    rows.stream().limit(size).forEach(row -> page.addEntries(row.entry()));
    if (rows.size() > size) {
      page.setNextPageToken(Pages.token(Long.toString(rows.get(size - 1).place())));
    }
    return page.build();
  }

  private static String plain(String field, String text) {
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw Statuses.invalid(field, "It has a control character. Give it as an entry has it.");
    }
    return text;
  }
}
