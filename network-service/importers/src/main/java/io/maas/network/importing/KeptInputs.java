package io.maas.network.importing;

import com.google.protobuf.ByteString;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Copies of an import's inputs, which let the folder of a fit to counts be handed on whole.
 *
 * @param sources the files and folders to name in place of the inputs
 * @param files what is to be written
 */
public record KeptInputs(List<Path> sources, Map<Path, ByteString> files) {
  /** Leaves out settings files, which the fitted one replaces, and what the folder has already. */
  public static KeptInputs of(List<Path> inputs, ImportOutputs outputs) {
    Path kept = outputs.keptInputs().toAbsolutePath().normalize();
    List<Path> sources = new ArrayList<>();
    Map<Path, ByteString> files = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    Set<Path> seen = new HashSet<>();
    for (Path given : inputs) {
      Path input = given.toAbsolutePath().normalize();
      List<InputFile> data =
          DiskFiles.load(List.of(input)).stream()
              .filter(file -> !SettingsFile.recognizes(file) && seen.add(Path.of(file.name())))
              .toList();
      if (data.isEmpty()) {
        continue;
      } else if (input.startsWith(kept.resolveSibling(""))) {
        sources.add(input);
        continue;
      }
      String name = String.valueOf(input.getFileName());
      Path copy = kept.resolve(names.add(name) ? name : sources.size() + "/" + name);
      sources.add(copy);
      for (InputFile file : data) {
        files.put(
            Files.isDirectory(input) ? copy.resolve(input.relativize(Path.of(file.name()))) : copy,
            file.content());
      }
    }
    return new KeptInputs(sources, files);
  }
}
