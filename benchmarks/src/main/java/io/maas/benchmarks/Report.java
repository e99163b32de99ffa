package io.maas.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the commands print: Markdown tables, their figures, and the machine. */
public final class Report {
  private Report() {}

  /** The first row is the header. */
  public static String table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int column = 0; column < widths.length; column++) {
        String cell = line.get(column);
        text.append("| ").append(cell).append(" ".repeat(widths[column] - cell.length() + 1));
      }
      text.append("|\n");
    }
    return text.toString();
  }

  public static String seconds(double seconds) {
    return "%.2f s".formatted(seconds);
  }

  public static String ratio(double ratio) {
    return (ratio < 10 ? "%.2fx" : "%.0fx").formatted(ratio);
  }

  public static String percent(double fraction) {
    return Double.isFinite(fraction) ? "%.3f%%".formatted(100 * fraction) : "none";
  }

  public static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) * 1e-9;
  }

  public static String hardware() {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return "Hardware: %s, %d cores, %.0f GiB, %s, Java %s."
        .formatted(
            processor().orElse(system.getArch()),
            system.getAvailableProcessors(),
            system.getTotalMemorySize() / 0x1p30,
            system.getName(),
            System.getProperty("java.version"));
  }

  private static Optional<String> processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
