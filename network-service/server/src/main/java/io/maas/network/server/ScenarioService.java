package io.maas.network.server;

import com.google.protobuf.ByteString;
import com.google.protobuf.util.Timestamps;
import io.grpc.StatusRuntimeException;
import io.maas.network.ValidScenario;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.SizeLimit;
import io.maas.server.rpc.Statuses;
import io.maas.server.scenarios.ScenarioIds;
import io.maas.v1.ListScenariosRequest;
import io.maas.v1.ListScenariosResponse;
import io.maas.v1.ScenarioInfo;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.logging.Logger;

/** What the network service does, apart from how requests arrive. */
@Singleton
final class ScenarioService {
  private static final Logger LOG = Logger.getLogger(ScenarioService.class);

  private static final int LARGEST_PAGE = 1000;

  private final ScenarioStore store;

  ScenarioService(ScenarioStore store) {
    this.store = store;
  }

  ScenarioInfo add(String tenant, ValidScenario valid, SizeLimit size) {
    ByteString content = valid.scenario().toByteString();
    size.check(content.size());
    ScenarioInfo info =
        ScenarioInfo.newBuilder()
            .setId(ScenarioIds.of(content))
            .setName(ScenarioIds.shortName(valid.scenario()))
            .setSizeBytes(content.size())
            .setGroups(valid.scenario().getGroupsCount())
            .setArcs(valid.network().arcs().size())
            .setCreateTime(Timestamps.now())
            .build();
    ScenarioInfo stored = store.put(tenant, info, content);
    if (stored.equals(info)) {
      LOG.infof("Stored scenario %s for tenant %s: %s", info.getId(), tenant, valid.network());
    }
    return stored;
  }

  ScenarioInfo get(String tenant, String id) {
    return store.find(tenant, ScenarioIds.require(id)).orElseThrow(() -> notFound(id));
  }

  ByteString content(String tenant, String id) {
    return store.content(tenant, ScenarioIds.require(id)).orElseThrow(() -> notFound(id));
  }

  void delete(String tenant, String id) {
    store.delete(tenant, get(tenant, id).getId());
    LOG.infof("Deleted scenario %s for tenant %s", id, tenant);
  }

  /** Pages by the last id (AIP-158), so that changes between pages skip and repeat nothing. */
  ListScenariosResponse list(String tenant, ListScenariosRequest request) {
    int size = Calls.pageSize(request.getPageSize(), LARGEST_PAGE);
    String after = request.getPageToken();
    if (!after.isEmpty() && !ScenarioIds.isWellFormed(after)) {
      throw Statuses.invalid(
          "page_token", "This is no page token. Give the next_page_token of the page before.");
    }

    List<ScenarioInfo> found = store.list(tenant, after, size + 1);
    return ListScenariosResponse.newBuilder()
        .addAllScenarios(found.subList(0, Math.min(size, found.size())))
        .setNextPageToken(found.size() > size ? found.get(size - 1).getId() : "")
        .build();
  }

  private static StatusRuntimeException notFound(String id) {
    return Statuses.notFound("There is no scenario " + id + ". Store it first.");
  }
}
