package io.maas.network.edits;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.maas.v1.Edits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** A sweep parameter: one number of an edits file, which a sweep varies. */
public final class Knob {
  private final String path;
  private final double value;
  private final DoubleFunction<Edits> withValue;

  private Knob(String path, double value, DoubleFunction<Edits> withValue) {
    this.path = path;
    this.value = value;
    this.withValue = withValue;
  }

  /** Every number that the edits give, and every one that counts as 0 where it is left out. */
  public static List<Knob> of(Edits edits) {
    List<Knob> parameters = new ArrayList<>();
    collect(edits, "", Edits.class::cast, parameters);
    return parameters;
  }

  /** {@code rebuild} gives the whole edits with another value in place of {@code message}. */
  private static void collect(
      Message message, String prefix, Function<Object, Edits> rebuild, List<Knob> parameters) {
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      String path = prefix + field.getJsonName();
      if (field.isRepeated()) {
        for (int i = 0; i < message.getRepeatedFieldCount(field); i++) {
          int at = i;
          visit(
              message.getRepeatedField(field, at),
              path + "[" + at + "]",
              value ->
                  rebuild.apply(message.toBuilder().setRepeatedField(field, at, value).build()),
              parameters);
        }
      } else if (!field.hasPresence() || message.hasField(field)) {
        visit(
            message.getField(field),
            path,
            value -> rebuild.apply(message.toBuilder().setField(field, value).build()),
            parameters);
      }
    }
  }

  private static void visit(
      Object value, String path, Function<Object, Edits> rebuild, List<Knob> parameters) {
    if (value instanceof Double number) {
      parameters.add(new Knob(path, number, rebuild::apply));
    } else if (value instanceof Message child) {
      collect(child, path + ".", rebuild, parameters);
    }
  }

  /** Such as {@code edits[0].scale.operatingCost}. */
  public String path() {
    return path;
  }

  /** As the file has it. */
  public double value() {
    return value;
  }

  /** Whether the name is the path or some parts of it, such as {@code operatingCost}. */
  public boolean goesBy(String name) {
    return path.equals(name) || plain(path + ".").contains("." + plain(name) + ".");
  }

  /** So that a flag's spelling names its edit too. */
  private static String plain(String name) {
    return name.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
  }

  /** Whether it is a count. */
  public boolean isWhole() {
    return path.endsWith(".maxChanges.routes");
  }

  /** The edits with this number changed. */
  public Edits at(double number) {
    return withValue.apply(number);
  }
}
