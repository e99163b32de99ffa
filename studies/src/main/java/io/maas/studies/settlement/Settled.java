package io.maas.studies.settlement;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.maas.network.csv.CsvWriter;
import io.maas.studies.files.OutputFiles;
import io.maas.v1.Payee;
import io.maas.v1.Statement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * A settled list of trips.
 *
 * @param unsettled the text of {@code unsettled.csv}
 */
@API(status = API.Status.MAINTAINED)
public record Settled(Statement statement, ByteString unsettled) {
  public static final String STATEMENT = "statement.csv";
  public static final String UNSETTLED = "unsettled.csv";

  /** Both files, by name. */
  public Map<String, ByteString> files() {
    List<FieldDescriptor> columns = Payee.getDescriptor().getFields();
    CsvWriter table = new CsvWriter(columns.stream().map(FieldDescriptor::getName).toList());
    statement
        .getPayeesList()
        .forEach(payee -> table.row(columns.stream().map(payee::getField).toArray()));
    return Map.of(STATEMENT, ByteString.copyFromUtf8(table.text()), UNSETTLED, unsettled);
  }

  /** Makes the folder if need be. Neither file is replaced until both are on the disk. */
  public void writeTo(Path folder) {
    files().entrySet().stream()
        .map(
            file -> OutputFiles.draft(folder.resolve(file.getKey()), file.getValue().toByteArray()))
        .toList()
        .forEach(OutputFiles.Draft::publish);
  }
}
