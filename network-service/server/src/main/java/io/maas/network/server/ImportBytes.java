package io.maas.network.server;

import com.google.protobuf.ByteString;
import io.maas.model.StopSignal;
import io.maas.network.Importer;
import io.maas.network.Importer.Imported;
import io.maas.network.importing.InputFile;
import io.maas.network.input.BadInputException;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.ListEntries;
import io.maas.v1.ImportFiles;
import java.util.List;

/** Imports the joined chunks of an import. A name in them is never looked up on the disk. */
final class ImportBytes {
  private ImportBytes() {}

  /**
   * The scenario that the files give.
   *
   * @throws BadInputException if they give none, or unpack to more than {@code maxBytes}
   * @throws java.util.concurrent.CancellationException at the next step, once told to stop
   */
  static Imported read(ByteString bytes, int maxBytes, StopSignal stop) {
    ListEntries.requireFewFiles(bytes, ImportFiles.getDescriptor());
    ImportFiles request = Chunks.parse(ImportFiles.parser(), bytes, "ImportFiles");
    List<InputFile> files =
        request.getFilesList().stream()
            .map(file -> new InputFile(file.getName().replace('\\', '/'), file.getContent()))
            .toList();
    Imported imported =
        Importer.run(files, request.getSettingsList(), maxBytes, step -> stop.throwIfRaised());
    stop.throwIfRaised();
    return imported;
  }
}
