package io.maas.server.tests;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;

/** A Java process of a test, with its output in a file. */
final class Jvm implements AutoCloseable {
  private final Process process;
  private final Path log;

  Jvm(Path folder, Map<String, String> environment, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(tool("java"));
    command.addAll(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.add("-Djava.io.tmpdir=" + folder);
    command.addAll(List.of(arguments));
    log = Files.createTempFile(folder, "process", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(MAAS|QUARKUS|KAFKA)_.*"));
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static ConditionFactory soon() {
    return await().pollInSameThread().atMost(Duration.ofMinutes(4));
  }

  boolean isAlive() {
    return process.isAlive();
  }

  int awaitExit() {
    soon().until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** Sends a signal, named as for the shell's kill. */
  void signal(String name) throws IOException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().onExit().join();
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
