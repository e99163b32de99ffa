package io.maas.network.input;

import io.maas.network.input.Problem.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads whole files, up to a size. */
public final class InputFiles {
  private InputFiles() {}

  /**
   * The bytes of a file or pipe.
   *
   * @throws BadInputException if it cannot be read or is larger than {@code maxBytes}
   */
  public static byte[] read(Path file, int maxBytes) {
    if (Files.isDirectory(file)) {
      throw unreadable("This is a folder.", "Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      requireSize(Files.size(file), maxBytes);
      // A pipe has no size until it ends.
      byte[] bytes = in.readNBytes(maxBytes + 1);
      requireSize(bytes.length, maxBytes);
      return bytes;
    } catch (NoSuchFileException e) {
      throw unreadable("There is no such file.", "Check its name and folder.");
    } catch (AccessDeniedException e) {
      throw unreadable("You may not read this file.", "Check its permissions.");
    } catch (IOException e) {
      throw unreadable("The file cannot be read: " + e.getMessage() + ".", "Check its path.");
    }
  }

  /** Refuses an input of more than {@code maxBytes}. */
  public static void requireSize(long bytes, int maxBytes) {
    if (bytes > maxBytes) {
      throw new Problems()
          .fatal(
              Problem.of(
                  Kind.OVER_LIMIT,
                  "The file is larger than the limit of " + (maxBytes >> 20) + " MiB.",
                  "Check that it is the right file, or cut the study area."));
    }
  }

  private static BadInputException unreadable(String complaint, String fix) {
    return new Problems().fatal(Problem.of(Kind.UNREADABLE, complaint, fix));
  }
}
