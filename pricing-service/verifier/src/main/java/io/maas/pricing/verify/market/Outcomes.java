package io.maas.pricing.verify.market;

import io.maas.pricing.verify.errors.WorstError;
import io.maas.v1.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result's two vertices, and its published outcome if it has one. */
public record Outcomes(Payments buyer, Payments seller, @Nullable Payments published) {

  public static Outcomes read(Result result, OperatorCosts operatorCosts, WorstError faults) {
    int rows = result.getSettlementsCount() + result.getReasonsCount() + result.getEquityCount();
    if (!result.hasSplit() && (result.hasPublished() || rows > 0)) {
      faults.fault("published, settlements, reasons and equity need a split");
    }
    boolean granted =
        result.getOperatorsList().stream().anyMatch(row -> row.getPublishedGrant() != 0);
    if (result.hasPlatform() ? !result.hasSplit() : granted || result.hasRounding()) {
      faults.fault("publishedGrant and rounding need platform, and that needs a split");
    }
    return new Outcomes(
        new Payments("buyerOptimal", result.getBuyerOptimal(), operatorCosts, faults),
        new Payments("sellerOptimal", result.getSellerOptimal(), operatorCosts, faults),
        result.hasSplit() ? published(result, operatorCosts, faults) : null);
  }

  /** Without a platform account, as in earlier releases, it has the vertices' subsidies. */
  private static Payments published(Result result, OperatorCosts operatorCosts, WorstError faults) {
    if (result.hasPlatform() && result.getSettlementsCount() == result.getPathsCount()) {
      return new Payments(result, operatorCosts, faults);
    } else if (result.hasPlatform()) {
      faults.fault("there is not one settlement for each path");
    }
    return new Payments("published", result.getPublished(), operatorCosts, faults);
  }

  public List<Payments> vertices() {
    return List.of(buyer, seller);
  }

  public List<Payments> all() {
    return published == null ? vertices() : List.of(buyer, seller, published);
  }
}
