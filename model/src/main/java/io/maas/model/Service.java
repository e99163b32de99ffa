package io.maas.model;

/**
 * Something that a design opens or leaves closed: a line at one of its options, or a zone at one of
 * its operator's fleet sizes. A link outside any line is a line of its own.
 *
 * @param decision an index into {@link Network#decisions()}
 * @param option the index of the line's option or of the fleet size
 * @param site the line or zone whatever its option, numbered across the network
 * @param node a zone's node in its layer; {@link Network#NONE} for a line
 * @param cost the operating costs of the line's links, or the zone's opening cost
 */
public record Service(int index, int decision, int option, int site, int node, double cost) {
  public boolean isZone() {
    return node != Network.NONE;
  }
}
