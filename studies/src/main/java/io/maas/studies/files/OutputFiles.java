package io.maas.studies.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.protobuf.ByteString;
import io.maas.network.input.TextDecoder;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files whole or not at all. */
public final class OutputFiles {
  private static final int OPENING_BYTES = 1024;

  private OutputFiles() {}

  /** Why the file could not be written, if that can be told beforehand. Changes nothing. */
  public static Optional<String> obstacle(Path file) {
    if (Files.isDirectory(file)) {
      return Optional.of(file + " is a folder");
    }
    Path folder = folderOf(file);
    while (!Files.exists(folder) && !Files.isSymbolicLink(folder) && folder.getNameCount() > 0) {
      folder = folderOf(folder);
    }
    if (!Files.isDirectory(folder)) {
      return Optional.of(folder + " is not a folder");
    }
    try {
      // Only trying tells: permissions do not show a read-only disk.
      Files.delete(Files.createFile(draftIn(folder)));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("nothing can be written in " + folder);
    }
  }

  /** Writes beside each file, flushes to the disk, and renames none until all are written. */
  public static void writeAll(Map<Path, String> files) {
    files.entrySet().stream()
        .map(file -> draft(file.getKey(), file.getValue().getBytes(UTF_8)))
        .toList()
        .forEach(Draft::publish);
  }

  /** A file that is on the disk under another name. It goes at exit unless it is published. */
  public record Draft(Path file, Path written) {
    void discard() {
      remove(written, "");
    }

    public void publish() {
      try {
        Files.move(written, file, ATOMIC_MOVE);
      } catch (IOException e) {
        throw failure(file, e);
      }
    }
  }

  /** Makes the folder if need be. */
  public static Draft draft(Path file, byte[] content) {
    Path draft = draftIn(folderOf(file));
    try {
      if (!Files.isDirectory(folderOf(file))) {
        Files.createDirectories(folderOf(file));
      }
      draft.toFile().deleteOnExit();
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(content);
        out.getFD().sync();
      }
      return new Draft(file, draft);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static UncheckedIOException failure(Path file, IOException cause) {
    return new UncheckedIOException(file + " could not be written: " + cause.getMessage(), cause);
  }

  /** Deletes the file if it starts with {@code opening}, as one of ours does. */
  static void remove(Path file, String opening) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try {
      String start;
      try (InputStream in = Files.newInputStream(file)) {
        start =
            TextDecoder.opening(ByteString.copyFrom(in.readNBytes(OPENING_BYTES)), OPENING_BYTES);
      }
      if (start.startsWith(opening)) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static Path folderOf(Path file) {
    Path parent = file.toAbsolutePath().getParent();
    return parent == null ? file : parent;
  }

  private static Path draftIn(Path folder) {
    return folder.resolve(".maas-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }
}
