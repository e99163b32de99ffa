package io.maas.network.importing;

import static java.util.stream.Collectors.toSet;

import com.google.protobuf.UnsafeByteOperations;
import io.maas.network.Limits;
import io.maas.network.csv.OutputTables;
import io.maas.network.input.BadInputException;
import io.maas.network.input.InputFiles;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Loads the files and folders that an import names. */
public final class DiskFiles {
  private DiskFiles() {}

  /**
   * Each file once. Of a folder, all files at any depth but hidden ones, and what an earlier import
   * wrote into a folder within it.
   *
   * @throws BadInputException if one cannot be read, or they pass the limits
   */
  public static List<InputFile> load(List<Path> inputs) {
    Set<Path> seen = new HashSet<>();
    Set<Path> named = inputs.stream().map(DiskFiles::absolute).collect(toSet());
    List<InputFile> files = new ArrayList<>();
    long bytes = 0;
    for (Path input : inputs) {
      for (Path file : Files.isDirectory(input) ? within(input) : List.of(input)) {
        if (seen.add(absolute(file))) {
          InputFile loaded = load(file, named.contains(absolute(file)) ? file : input, bytes);
          bytes += loaded.content().size();
          files.add(loaded);
        }
      }
    }
    return files;
  }

  /** As {@link #load(List)}, with this settings file in place of any among them. */
  public static List<InputFile> load(List<Path> inputs, Path settings) {
    Stream<InputFile> data = load(inputs).stream().filter(file -> !SettingsFile.recognizes(file));
    return Stream.concat(data, Stream.of(load(settings, settings, 0))).toList();
  }

  private static String nameOf(Path path) {
    return path.normalize().toString().replace(File.separatorChar, '/');
  }

  private static InputFile load(Path file, Path source, long bytesSoFar) {
    String name = nameOf(file);
    try {
      byte[] bytes = InputFiles.read(file, Limits.IMPORT_BYTES);
      InputFiles.requireSize(bytesSoFar + bytes.length, Limits.IMPORT_BYTES);
      return new InputFile(name, UnsafeByteOperations.unsafeWrap(bytes), nameOf(source));
    } catch (BadInputException e) {
      throw new Problems().fatal(e.errors().get(0).inFile(name));
    }
  }

  private static List<Path> within(Path folder) {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files =
          all.filter(Files::isRegularFile)
              .filter(file -> !isHidden(folder.relativize(file)))
              .filter(file -> !isEarlierOutput(file, folder))
              .limit(Limits.IMPORT_FILES + 1)
              .toList();
      if (files.size() > Limits.IMPORT_FILES) {
        throw refusal(Kind.OVER_LIMIT, folder, "It has over " + Limits.IMPORT_FILES + " files.");
      }
      return files;
    } catch (IOException | UncheckedIOException e) {
      throw refusal(Kind.UNREADABLE, folder, "It cannot be listed: " + e.getMessage() + ".");
    }
  }

  private static BadInputException refusal(Kind kind, Path folder, String complaint) {
    return new Problems()
        .fatal(Problem.of(kind, complaint, "Name the files to read.").inFile(folder.toString()));
  }

  private static boolean isEarlierOutput(Path file, Path top) {
    if (Files.exists(file.resolveSibling("result.json")) && OutputTables.goesWithResult(file)) {
      return true;
    }
    for (Path up = file.getParent(); up != null && up.startsWith(top); up = up.getParent()) {
      ImportOutputs fitted = ImportOutputs.at(up);
      if ((file.startsWith(fitted.keptInputs()) || file.equals(fitted.calibrationPage()))
          && Files.exists(fitted.calibrationPage())) {
        return true;
      }
    }
    Path folder = file.getParent();
    if (folder == null || folder.equals(top)) {
      return false;
    }
    ImportOutputs outputs = ImportOutputs.at(folder);
    return outputs.all().contains(file) && Files.exists(outputs.report());
  }

  private static boolean isHidden(Path relative) {
    String path = File.separator + relative;
    return path.contains(File.separator + ".")
        || path.contains(File.separator + "~$")
        || path.contains("__MACOSX");
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
