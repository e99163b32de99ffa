package io.maas.pricing;

import com.google.protobuf.util.JsonFormat;
import io.maas.model.Flows;
import io.maas.model.Matchings;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.network.Expansion;
import io.maas.v1.Matching;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Matchings written out by hand, as JSON in which single quotes stand for double ones. */
final class Matched {
  private Matched() {}

  static Matching message(String json) {
    try {
      Matching.Builder matching = Matching.newBuilder();
      JsonFormat.parser().merge(json.replace('\'', '"'), matching);
      return matching.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Result price(Scenario scenario, String matching) {
    Network network = Expansion.expand(scenario);
    Flows flows = Matchings.fromMessage(network, message(matching));
    return new Pricing(network).price(flows, StopSignal.NEVER);
  }
}
