package io.maas.orchestrator.server.http;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.grpc.StatusRuntimeException;
import io.maas.network.input.FieldPaths;
import io.maas.network.input.Spelling;
import io.maas.server.rpc.Statuses;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a URL's path variables and query parameters in a request's fields. */
final class Parameters {
  static final String WAIT = "wait";

  /** Well below the half hour after which the server drops a silent connection. */
  static final Duration LONGEST_WAIT = Duration.ofMinutes(20);

  private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)(ms|s|m|h|)");
  private static final Map<String, Integer> MILLIS =
      Map.of("ms", 1, "s", 1000, "", 1000, "m", 60_000, "h", 3_600_000);

  private Parameters() {}

  /** Returns how long the caller will wait for a job to end. */
  static Duration bind(
      Route route,
      Map<String, List<String>> path,
      Map<String, List<String>> query,
      Message.Builder request) {
    for (FieldDescriptor field : route.pathFields()) {
      set(field, Objects.requireNonNull(path.get(field.getJsonName())), request);
    }
    Duration wait = Duration.ZERO;
    for (Map.Entry<String, List<String>> given : query.entrySet()) {
      if (route.mapping().waits() && given.getKey().equals(WAIT)) {
        wait = duration(only(WAIT, given.getValue()));
      } else {
        set(field(route, given.getKey()), given.getValue(), request);
      }
    }
    return wait;
  }

  /** A list also goes by its singular, since each parameter holds one value. */
  private static FieldDescriptor field(Route route, String name) {
    String json = FieldPaths.inJson(name);
    return route.queryFields().stream()
        .filter(
            field ->
                field.getJsonName().equals(json)
                    || (field.isRepeated() && field.getJsonName().equals(json + "s")))
        .findFirst()
        .orElseThrow(() -> unknown(route, name));
  }

  private static StatusRuntimeException unknown(Route route, String name) {
    List<String> names = new ArrayList<>();
    route.queryFields().forEach(field -> names.add(field.getJsonName()));
    if (route.mapping().waits()) {
      names.add(WAIT);
    }
    String fix =
        Spelling.nearest(name, names)
            .map(near -> "Did you mean " + quote(near) + "?")
            .orElse(
                names.isEmpty() ? "Leave it out." : "It takes " + String.join(", ", names) + ".");
    return Statuses.invalid(name, "This route has no parameter " + quote(name) + ". " + fix);
  }

  private static void set(FieldDescriptor field, List<String> texts, Message.Builder request) {
    if (!field.isRepeated()) {
      request.setField(field, value(field, only(field.getName(), texts)));
      return;
    }
    // Other text, such as a label's value, may hold a comma itself.
    boolean splits =
        field.getJavaType() != FieldDescriptor.JavaType.STRING || field.getName().endsWith("_ids");
    for (String text : texts) {
      for (String one : splits ? text.split(",", -1) : new String[] {text}) {
        request.addRepeatedField(field, value(field, one));
      }
    }
  }

  private static String only(String name, List<String> texts) {
    if (texts.size() > 1) {
      throw Statuses.invalid(name, "It is given " + texts.size() + " times. Keep one.");
    }
    return texts.isEmpty() ? "" : texts.get(0);
  }

  private static Object value(FieldDescriptor field, String text) {
    return switch (field.getJavaType()) {
      case STRING -> text;
      case INT -> {
        require(text.matches("-?\\d{1,9}"), field, text, "Write a whole number of up to 9 digits.");
        yield Integer.valueOf(text);
      }
      case DOUBLE -> {
        require(text.matches("-?\\d{1,9}(\\.\\d+)?"), field, text, "Write a number such as 2.5.");
        yield Double.valueOf(text);
      }
      case BOOLEAN -> {
        require(text.matches("(?i)true|false"), field, text, "Write true or false.");
        yield Boolean.valueOf(text);
      }
      case ENUM -> constant(field, text);
      default -> throw new IllegalStateException(field.getFullName() + " cannot be in a URL.");
    };
  }

  /** JOB_STATE_FAILED is also FAILED and failed. */
  private static EnumValueDescriptor constant(FieldDescriptor field, String text) {
    List<EnumValueDescriptor> all = field.getEnumType().getValues();
    String prefix = all.get(0).getName().replace("UNSPECIFIED", "");
    String name = text.toUpperCase(Locale.ROOT);
    EnumValueDescriptor found =
        field.getEnumType().findValueByName(name.startsWith(prefix) ? name : prefix + name);
    String names = all.stream().skip(1).map(EnumValueDescriptor::getName).collect(joining(", "));
    require(found != null, field, text, "Write one of " + names + ".");
    return Objects.requireNonNull(found);
  }

  private static void require(boolean holds, FieldDescriptor field, String text, String fix) {
    if (!holds) {
      throw Statuses.invalid(field.getName(), "It is " + quote(text) + ". " + fix);
    }
  }

  private static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      throw Statuses.invalid(
          WAIT, "It is " + quote(text) + ". Write a time such as 60s, 500ms or 5m.");
    }
    double millis =
        Double.parseDouble(parts.group(1)) * Objects.requireNonNull(MILLIS.get(parts.group(2)));
    return Duration.ofMillis((long) Math.min(millis, (double) LONGEST_WAIT.toMillis()));
  }
}
