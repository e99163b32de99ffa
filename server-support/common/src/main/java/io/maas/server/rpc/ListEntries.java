package io.maas.server.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.WireFormat;
import io.maas.network.Limits;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import java.io.IOException;

/** Sizes up a serialized message before it is parsed. */
public final class ListEntries {
  private ListEntries() {}

  /** Counts list entries without building them: two bytes can make an object of fifty. */
  public static long count(CodedInputStream input, Descriptor type) throws IOException {
    long entries = 0;
    for (int tag = input.readTag(); tag != 0; tag = input.readTag()) {
      FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      entries += field == null || field.isRepeated() ? 1 : 0;
      if (field != null
          && field.getType() == FieldDescriptor.Type.MESSAGE
          && WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        int outer = input.pushLimit(input.readRawVarint32());
        entries += count(input, field.getMessageType());
        input.popLimit(outer);
      } else {
        input.skipField(tag);
      }
    }
    return entries;
  }

  /** Refuses more files and settings than an import takes. */
  public static void requireFewFiles(ByteString bytes, Descriptor type) {
    try {
      if (count(bytes.newCodedInput(), type) > Limits.IMPORT_FILES) {
        String complaint = "An import takes " + Limits.IMPORT_FILES + " files and settings.";
        throw new Problems().fatal(Problem.of(Problem.Kind.OVER_LIMIT, complaint, "Send fewer."));
      }
    } catch (IOException e) {
      throw Statuses.invalid(
          "piece",
          "The joined pieces are not a serialized "
              + type.getName()
              + " message. Put each file in one.");
    }
  }
}
