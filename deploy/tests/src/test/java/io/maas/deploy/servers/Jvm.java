package io.maas.deploy.servers;

import static org.awaitility.Awaitility.await;

import io.maas.deploy.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;

/** A Java process of a test, with its output in a file. */
final class Jvm implements AutoCloseable {
  private final Process process;
  private final Path log;

  Jvm(Path folder, Map<String, String> environment, String... arguments) throws IOException {
    ProcessBuilder builder =
        Programs.command(
            Programs.JAVA,
            Programs.QUICK_START,
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-Djava.io.tmpdir=" + folder);
    builder.command().addAll(List.of(arguments));
    log = Files.createTempFile(folder, "process", ".log");

    builder.environment().putAll(environment);
    process = builder.directory(folder.toFile()).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  static ConditionFactory soon() {
    return await().pollInSameThread().atMost(Duration.ofMinutes(4));
  }

  boolean isAlive() {
    return process.isAlive();
  }

  long pid() {
    return process.pid();
  }

  int awaitExit() {
    soon().until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** Sends a signal, named as for the shell's kill. */
  void signal(String name) {
    Programs.run(Programs.command("sh", "-c", "kill -" + name + " " + process.pid()));
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  /** Kills it, as a crash would. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
