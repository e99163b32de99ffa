package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.protobuf.ByteString;
import io.maas.network.Limits;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Unpacks zip archives in memory, so that no entry ever touches the disk. */
final class Archives {
  /** Some agencies publish an archive of their feeds' archives. */
  private static final int DEEPEST_NESTING = 2;

  private static final ByteString ENTRY_MARK = ByteString.copyFrom(new byte[] {'P', 'K', 3, 4});
  private static final int END_MARK = 0x06054b50;
  private static final int END_BYTES = 22;
  private static final Pattern OUTSIDE = Pattern.compile("^/|^[A-Za-z]:|(^|/)\\.\\.(/|$)");
  private static final Pattern LITTER = Pattern.compile("(^|/)(__MACOSX/|\\.DS_Store$)");
  private static final Pattern WORKBOOK = Pattern.compile("\\.(xls[xmb]|ods|docx)$");

  private final int maxBytes;
  private final Issues issues;
  private final List<InputFile> files = new ArrayList<>();
  private long bytes;
  private int entries;

  Archives(int maxBytes, Issues issues) {
    this.maxBytes = maxBytes;
    this.issues = issues;
  }

  List<InputFile> unpack(List<InputFile> inputs) {
    for (InputFile input : inputs) {
      spend(input, 1, isArchive(input) ? 0 : input.content().size());
      add(input, 0);
    }
    return files;
  }

  private static boolean isArchive(InputFile file) {
    return file.content().startsWith(ENTRY_MARK) && !WORKBOOK.matcher(file.baseName()).find();
  }

  private void add(InputFile file, int depth) {
    if (!isArchive(file)) {
      files.add(file);
      return;
    }
    if (depth == DEEPEST_NESTING) {
      throw refusal(
          Kind.OVER_LIMIT, file, "Archives are nested too deep.", "Unpack the outer one.");
    }
    try {
      measure(file);
      extract(file, depth);
    } catch (IOException | IllegalArgumentException e) {
      throw refusal(
          Kind.UNREADABLE,
          file,
          "The archive cannot be unpacked: " + e.getMessage() + ".",
          "Fetch it again, or unpack it and name its folder.");
    }
  }

  /** Unpacks without keeping anything, since the sizes that an archive states may be false. */
  private void measure(InputFile archive) throws IOException {
    int listed = listedEntries(archive.content());
    int found = 0;
    byte[] discarded = new byte[1 << 16];
    try (ZipInputStream zip = open(archive)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        found++;
        if (OUTSIDE.matcher(pathOf(entry)).find()) {
          throw refusal(
              Kind.UNREADABLE,
              archive,
              "The entry " + quote(entry.getName()) + " points outside the archive.",
              "Pack the files again under plain names.");
        }
        long stated = Math.min(Math.max(0, entry.getSize()), maxBytes + 1L);
        spend(archive, 1, stated);
        for (int size = zip.read(discarded); size >= 0; size = zip.read(discarded)) {
          spend(archive, 0, Math.max(0, size - stated));
          stated = Math.max(0, stated - size);
        }
      }
    }
    if (found < listed) {
      throw new ZipException("it lists " + listed + " entries, but holds " + found);
    }
  }

  /** The stream alone takes a damaged entry for the end of the archive. */
  private static int listedEntries(ByteString archive) throws ZipException {
    ByteBuffer tail =
        ByteBuffer.wrap(
                archive.substring(Math.max(0, archive.size() - END_BYTES - 0xFFFF)).toByteArray())
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int at = tail.limit() - END_BYTES; at >= 0; at--) {
      if (tail.getInt(at) == END_MARK) {
        int count = Short.toUnsignedInt(tail.getShort(at + 10));
        // Zip64 keeps its count elsewhere.
        return count == 0xFFFF ? 0 : count;
      }
    }
    throw new ZipException("its end is missing");
  }

  private void extract(InputFile archive, int depth) throws IOException {
    try (ZipInputStream zip = open(archive)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String path = pathOf(entry);
        if (!path.endsWith("/") && !LITTER.matcher(path).find()) {
          add(new InputFile(archive.name() + "/" + path, ByteString.readFrom(zip)), depth + 1);
        }
      }
    }
  }

  /** The character set only serves names that are not marked as UTF-8, and refuses none. */
  private static ZipInputStream open(InputFile archive) {
    return new ZipInputStream(archive.content().newInput(), ISO_8859_1);
  }

  private static String pathOf(ZipEntry entry) {
    return entry.getName().replace('\\', '/');
  }

  private void spend(InputFile file, int moreEntries, long moreBytes) {
    entries += moreEntries;
    bytes += moreBytes;
    if (entries > Limits.IMPORT_FILES || bytes > maxBytes) {
      String limit = bytes > maxBytes ? (maxBytes >> 20) + " MiB" : Limits.IMPORT_FILES + " files";
      throw refusal(
          Kind.OVER_LIMIT,
          file,
          "Unpacked, the inputs pass the limit of " + limit + ".",
          "Leave out what the study does not need.");
    }
  }

  private BadInputException refusal(Kind kind, InputFile file, String complaint, String fix) {
    return issues.fatal(kind, file.name(), Problem.NO_LINE, complaint, fix);
  }
}
