package io.maas.benchmarks.compare;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import com.google.protobuf.util.JsonFormat;
import io.maas.benchmarks.Report;
import io.maas.v1.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs solvers on one scenario, each as a process whose output is kept in a folder.
 *
 * @param root the repository
 */
record Solvers(Path root, Path scenario, Path folder, double gap, double seconds) {
  /** A process may overrun its limit by a quarter and this many seconds, to start and to report. */
  private static final double GRACE_SECONDS = 30;

  private interface Reader {
    Run read(double elapsed) throws IOException;
  }

  Run maas(String name, String relaxation) throws IOException, InterruptedException {
    Path out = folder.resolve(name);
    List<String> command =
        List.of(
            root.resolve("maas").toString(),
            "solve",
            scenario.toString(),
            "--goal",
            "matching",
            "--relaxation",
            relaxation,
            "--gap",
            Double.toString(gap),
            "--time-limit",
            Double.toString(seconds),
            "--out",
            out.toString());
    return time(name, command, elapsed -> readResult(name, elapsed, out.resolve("result.json")));
  }

  Run mip(String name) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // The libraries that ./maas has unpacked, so that both start alike.
    try (Stream<Path> natives = Files.list(root.resolve("target/launcher/current/native"))) {
      natives.filter(Files::isDirectory).forEach(path -> command.add("-Dmaas.natives=" + path));
    }
    command.addAll(
        List.of(
            "-XX:+UseParallelGC",
            "-cp",
            System.getProperty("java.class.path"),
            "io.maas.benchmarks.Main",
            "mip"));
    return outside(name, command);
  }

  /** Runs a line of shell, with the scenario, gap and limit added to it. */
  Run peer(String name, String line) throws IOException, InterruptedException {
    return outside(name, List.of("sh", "-c", line + " \"$@\"", name));
  }

  private Run outside(String name, List<String> program) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(program);
    command.addAll(
        List.of(
            scenario.toString(),
            "--gap",
            Double.toString(gap),
            "--seconds",
            Double.toString(seconds)));
    return time(name, command, elapsed -> readLastLine(name, elapsed));
  }

  private Run time(String name, List<String> command, Reader reader)
      throws IOException, InterruptedException {
    Path errors = folder.resolve(name + ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(output(name).toFile())
            .redirectError(errors.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    process.getOutputStream().close();
    Thread hook = new Thread(() -> end(process));
    Runtime.getRuntime().addShutdownHook(hook);
    boolean ended =
        process.waitFor((long) (1000 * (1.25 * seconds + GRACE_SECONDS)), TimeUnit.MILLISECONDS);
    double elapsed = Report.secondsSince(start);
    Runtime.getRuntime().removeShutdownHook(hook);
    if (!ended) {
      end(process);
      process.waitFor();
      return Run.failed(name, elapsed, Run.OUT_OF_TIME);
    } else if (process.exitValue() != 0) {
      return Run.failed(name, elapsed, "exit status " + process.exitValue() + ", see " + errors);
    }
    return reader.read(elapsed);
  }

  private static void end(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  private Path output(String name) {
    return folder.resolve(name + ".out");
  }

  private static Run readResult(String name, double elapsed, Path file) throws IOException {
    Result.Builder result = Result.newBuilder();
    JsonFormat.parser().merge(Files.readString(file), result);
    double solving = result.getStatistics().getSeconds();
    // All time outside the search is put before it, so no gap shows earlier than it was proven.
    List<Run.Point> history =
        result.getStatistics().getHistoryList().stream()
            .map(
                at ->
                    new Run.Point(
                        Math.min(elapsed, at.getSeconds() + elapsed - solving), at.getGap()))
            .toList();
    return new Run(
        name, elapsed, solving, result.getMatchingCost(), result.getLowerBound(), history, "");
  }

  private Run readLastLine(String name, double elapsed) throws IOException {
    String text = new String(Files.readAllBytes(output(name)), StandardCharsets.UTF_8).strip();
    Run unreadable =
        Run.failed(name, elapsed, "no JSON with matchingCost and lowerBound ends " + output(name));
    Struct.Builder line = Struct.newBuilder();
    try {
      JsonFormat.parser().merge(text.substring(text.lastIndexOf('\n') + 1), line);
    } catch (InvalidProtocolBufferException e) {
      return unreadable;
    }
    if (!line.containsFields("matchingCost") || !line.containsFields("lowerBound")) {
      return unreadable;
    }
    return new Run(
        name,
        elapsed,
        number(line, "solverSeconds", Double.NaN),
        number(line, "matchingCost", Double.POSITIVE_INFINITY),
        number(line, "lowerBound", 0),
        List.of(),
        "");
  }

  private static double number(Struct.Builder line, String field, double absent) {
    Value value = line.getFieldsOrDefault(field, Value.getDefaultInstance());
    return value.hasNumberValue() ? value.getNumberValue() : absent;
  }
}
