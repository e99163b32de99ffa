package io.maas.deploy.servers;

import io.maas.deploy.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs the steps that docs/recovery.md gives. */
final class Steps {
  private Steps() {}

  /** The first shell block after these words. */
  static void run(String words, Path folder, Map<String, String> variables) throws IOException {
    String page = Files.readString(Programs.ROOT.resolve("docs/recovery.md"));
    String after = page.substring(page.indexOf(words));
    ProcessBuilder shell =
        Programs.command("bash", "-euc", after.split("```(sh)?\n", -1)[1])
            .directory(folder.toFile());
    shell.environment().putAll(variables);
    Programs.output(shell);
  }
}
