package io.maas.model;

import com.google.protobuf.ByteString;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The services that run. Immutable. */
public final class Design {
  public static final Design NOTHING = new Design(new BitSet());

  private final BitSet open;

  private Design(BitSet open) {
    this.open = open;
  }

  public static Design of(BitSet services) {
    return new Design((BitSet) services.clone());
  }

  public static Design fromBytes(ByteString bytes) {
    return new Design(BitSet.valueOf(bytes.asReadOnlyByteBuffer()));
  }

  public ByteString toBytes() {
    return ByteString.copyFrom(open.toByteArray());
  }

  public boolean opens(int service) {
    return open.get(service);
  }

  /**
   * Whether a traveler who stands at the arc's tail may take it. A ride from a closed zone to an
   * open one counts, since no open arc leads to its tail.
   */
  public boolean admits(Arc arc) {
    return arc.service() == Network.NONE || open.get(arc.service());
  }

  public IntStream services() {
    return open.stream();
  }

  public Design with(int service) {
    Design changed = of(open);
    changed.open.set(service);
    return changed;
  }

  public Design without(int service) {
    Design changed = of(open);
    changed.open.clear(service);
    return changed;
  }

  /** The operating costs of its links and the opening costs of its zones. */
  public double fixedCost(Network network) {
    return services().mapToDouble(service -> network.service(service).cost()).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Design design && open.equals(design.open);
  }

  @Override
  public int hashCode() {
    return open.hashCode();
  }

  @Override
  public String toString() {
    return open.toString();
  }
}
