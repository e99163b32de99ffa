package io.maas.network.day;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Changes each id that a day has once for every period. Operators of lines serve the whole day, and
 * so do the timetable's routes and stops.
 */
record Renaming(BiFunction<Kind, String, String> change) {
  /** What an id names. */
  enum Kind {
    LINE,
    OPERATOR,
    OTHER
  }

  /** By message, the fields that hold such an id, or a message that has some. */
  private static final Map<String, String> FIELDS =
      Map.ofEntries(
          Map.entry(
              "Scenario",
              "nodes walk_links transit_links on_demand_operators groups pins today limits"
                  + " transit_lines timetable areas"),
          Map.entry("Node", "id station side_of"),
          Map.entry("WalkLink", "id from_node to_node"),
          Map.entry("TransitLink", "id from_node to_node line pattern"),
          Map.entry("OnDemandOperator", "id zones rides"),
          Map.entry("Zone", "node"),
          Map.entry("Ride", "from_node to_node"),
          Map.entry("Group", "id origin destination parent"),
          Map.entry("Pin", "link line operator zone"),
          Map.entry("Limit", "name operators lines links zones terms"),
          Map.entry("LimitTerm", "line link"),
          Map.entry("OperatorZone", "operator zone"),
          Map.entry("TransitLine", "id"),
          Map.entry("Timetable", "patterns"),
          Map.entry("FeedPattern", "id line"),
          Map.entry("Area", "id node"));

  <M extends Message> M of(M message) {
    Message.Builder renamed = message.toBuilder();
    String names = " " + FIELDS.get(message.getDescriptorForType().getName()) + " ";
    message
        .getAllFields()
        .forEach(
            (field, value) -> {
              if (names.contains(" " + field.getName() + " ")) {
                renamed.setField(field, of(field, value));
              }
            });
    @SuppressWarnings("unchecked")
    M same = (M) renamed.build();
    return same;
  }

  private Object of(FieldDescriptor field, Object value) {
    if (value instanceof List<?> entries) {
      return entries.stream().map(entry -> of(field, entry)).toList();
    } else if (value instanceof Message part) {
      return of(part);
    }
    String id = (String) value;
    if (id.isEmpty()) {
      return id;
    } else if (field.getName().startsWith("line")
        || field.getFullName().endsWith("TransitLine.id")) {
      return change.apply(Kind.LINE, id);
    }
    return change.apply(field.getName().startsWith("operator") ? Kind.OPERATOR : Kind.OTHER, id);
  }
}
