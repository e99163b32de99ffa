package io.maas.orchestrator.server.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.protobuf.ByteString;
import io.grpc.StatusRuntimeException;
import io.maas.network.Limits;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import io.maas.server.rpc.Statuses;
import io.maas.v1.ImportFile;
import io.maas.v1.ImportFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jboss.resteasy.reactive.common.headers.HeaderUtil;
import org.jboss.resteasy.reactive.common.util.CaseInsensitiveMap;
import org.jboss.resteasy.reactive.server.core.multipart.MultipartParser;
import org.jspecify.annotations.Nullable;

/**
 * Reads a multipart form as the files and settings of an import. Quarkus's own binding would write
 * each file to the disk, outside any tenant's share.
 */
final class Forms implements MultipartParser.PartHandler {
  static final String MULTIPART = "multipart/form-data";

  /**
   * A part of this name holds lines of "key=value". Any other part that is no file is its own key.
   */
  private static final String SETTINGS = "settings";

  private final ImportFiles.Builder form = ImportFiles.newBuilder();
  private final Map<String, Consumer<ImportFile>> ownParts;
  private ByteString content = ByteString.EMPTY;
  private String name = "";
  private @Nullable String fileName;

  private Forms(Map<String, Consumer<ImportFile>> ownParts) {
    this.ownParts = ownParts;
  }

  static boolean isMultipart(String type) {
    return type.toLowerCase(Locale.ROOT).startsWith(MULTIPART);
  }

  static ImportFiles read(String type, ByteString body) {
    return read(type, body, Map.of());
  }

  /** The parts of these names are no part of the import, and go to their own readers. */
  static ImportFiles read(
      String type, ByteString body, Map<String, Consumer<ImportFile>> ownParts) {
    String boundary =
        isMultipart(type) ? HeaderUtil.extractQuotedValueFromHeader(type, "boundary") : null;
    if (boundary == null || boundary.isEmpty()) {
      throw Statuses.invalid(
          "Content-Type",
          "Send the files as " + MULTIPART + " with a boundary, as curl -F files=@feed.zip does.");
    }
    Forms reader = new Forms(ownParts);
    MultipartParser.ParseState parser =
        MultipartParser.beginParse(reader, boundary.getBytes(ISO_8859_1), "UTF-8");
    try {
      for (ByteBuffer part : body.asReadOnlyByteBufferList()) {
        parser.parse(part);
      }
    } catch (IOException e) {
      throw broken();
    }
    if (!parser.isComplete()) {
      throw broken();
    }
    return reader.form.build();
  }

  private static StatusRuntimeException broken() {
    return Statuses.invalid(
        "body", "The form is broken or cut short. Send all its parts, and the closing boundary.");
  }

  @Override
  public void beginPart(CaseInsensitiveMap<String> headers) {
    if (form.getFilesCount() + form.getSettingsCount() >= Limits.IMPORT_FILES) {
      String complaint = "The form has more than " + Limits.IMPORT_FILES + " parts.";
      throw new Problems().fatal(Problem.of(Problem.Kind.OVER_LIMIT, complaint, "Send fewer."));
    }
    String disposition = Objects.requireNonNullElse(headers.getFirst("Content-Disposition"), "");
    name =
        Objects.requireNonNullElse(
            HeaderUtil.extractQuotedValueFromHeader(disposition, "name"), "");
    fileName = HeaderUtil.extractQuotedValueFromHeaderWithEncoding(disposition, "filename");
    content = ByteString.EMPTY;
  }

  @Override
  public void data(ByteBuffer bytes) {
    content = content.concat(ByteString.copyFrom(bytes));
  }

  @Override
  public void endPart() {
    Consumer<ImportFile> own = ownParts.get(name);
    if (own != null) {
      // A browser sends the inputs that were left empty too.
      if (!content.isEmpty()) {
        own.accept(
            ImportFile.newBuilder()
                .setName(Objects.requireNonNullElse(fileName, ""))
                .setContent(content)
                .build());
      }
    } else if (fileName != null) {
      // A browser sends a file input that was left empty as a file with no name.
      if (!fileName.isEmpty() || !content.isEmpty()) {
        form.addFilesBuilder().setName(fileName).setContent(content);
      }
    } else if (name.equals("files") || name.equals("file")) {
      throw Statuses.invalid(
          name, "This part has no filename. With curl, write an @: -F files=@feed.zip.");
    } else if (name.equals(SETTINGS)) {
      content.toStringUtf8().lines().filter(line -> !line.isBlank()).forEach(form::addSettings);
    } else {
      form.addSettings(name + "=" + content.toStringUtf8());
    }
  }
}
