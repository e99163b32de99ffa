package io.maas.cli.whatif;

import io.maas.v1.OperatorAccount;

/**
 * How an operator fares in one result.
 *
 * @param profit published revenue and grant, less cost
 */
record Business(OperatorAccount account, double profit) {
  static final Business NONE = new Business(OperatorAccount.getDefaultInstance(), 0);

  boolean runs() {
    return account.getOperating();
  }
}
