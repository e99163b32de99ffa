package io.maas.network.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.ByteString;
import io.maas.network.Importer;
import io.maas.network.Importer.Imported;
import io.maas.network.Limits;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.v1.Group;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportReport;
import io.maas.v1.Scenario;
import io.maas.v1.WalkLink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds an import of small files, and asks about its outcome. */
public final class Imports {
  /** Zones 1, 2 and 3 around node 4. With the defaults, a km on foot costs 5. */
  public static final String NET =
      """
      <NUMBER OF ZONES> 3
      <NUMBER OF NODES> 4
      <FIRST THRU NODE> 4
      <NUMBER OF LINKS> 6
      <END OF METADATA>
      ~ tail head capacity length (km) time (min) ;
      1 4 900 1 2 ;
      4 1 900 1 2 ;
      2 4 900 2 3 ;
      4 2 900 2 3 ;
      3 4 900 8 10 ;
      4 3 900 8 10 ;
      """;

  public static final String TRIPS =
      """
      <NUMBER OF ZONES> 3
      <TOTAL OD FLOW> 60.5
      <END OF METADATA>
      Origin 1
        2 : 10.5;  3 : 20;
      Origin 3
        1 : 30;
      """;

  private final List<InputFile> files = new ArrayList<>();
  private final List<String> settings = new ArrayList<>();

  public static Imports star() {
    return new Imports().file("net.tntp", NET);
  }

  public static InputFile text(String name, String text) {
    return new InputFile(name, ByteString.copyFrom(text, UTF_8));
  }

  public static InputFile zip(String name, InputFile... entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (InputFile entry : entries) {
        zip.putNextEntry(new ZipEntry(entry.name()));
        entry.content().writeTo(zip);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new InputFile(name, ByteString.copyFrom(bytes.toByteArray()));
  }

  public Imports file(String name, String text) {
    return file(text(name, text));
  }

  public Imports file(InputFile file) {
    files.add(file);
    return this;
  }

  public Imports set(String... keysAndValues) {
    settings.addAll(List.of(keysAndValues));
    return this;
  }

  public Imported run() {
    return Importer.run(files, settings, Limits.IMPORT_BYTES);
  }

  public Scenario scenario() {
    return run().valid().scenario();
  }

  public ImportReport report() {
    return run().report();
  }

  /** By group. */
  public Map<String, Double> trips() {
    return scenario().getGroupsList().stream().collect(toMap(Group::getId, Group::getDemand));
  }

  /** By link. */
  public Map<String, Double> walkCosts() {
    return scenario().getWalkLinksList().stream()
        .collect(toMap(WalkLink::getId, WalkLink::getTravelCost));
  }

  public ImportIssue issue(String reason) {
    ImportReport report = report();
    return report.getIssuesList().stream()
        .filter(issue -> issue.getReason().equals(reason))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + reason + " in " + report.getIssuesList()));
  }

  /** The first error, as "file:line: description". */
  public String error() {
    BadInputException refusal = catchThrowableOfType(BadInputException.class, this::run);
    Problem first = Objects.requireNonNull(refusal, "The import passed.").errors().get(0);
    return first.file() + ":" + first.line() + ": " + first.description();
  }
}
