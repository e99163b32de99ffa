package io.maas.network.gtfs;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import crosby.binary.Osmformat;
import crosby.binary.file.CompressFlags;
import crosby.binary.file.FileBlock;
import io.maas.network.importing.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Writes an OpenStreetMap extract, in km east and north of the sample's stop A. */
final class StreetMap {
  private final Osmformat.StringTable.Builder strings =
      Osmformat.StringTable.newBuilder().addS(ByteString.EMPTY);
  private final Osmformat.PrimitiveGroup.Builder ways = Osmformat.PrimitiveGroup.newBuilder();
  private final List<List<Double>> nodes = new ArrayList<>();

  static String east(double km) {
    return String.format(Locale.ROOT, "%.8f", 10 + km / 71.4748);
  }

  /**
   * Such as "highway=path foot=no", then east and north of each point. Ways meet at their points.
   */
  StreetMap way(String tags, double... km) {
    Osmformat.Way.Builder way = ways.addWaysBuilder().setId(ways.getWaysCount());
    for (String tag : tags.split(" ", -1)) {
      way.addKeys(strings.getSCount()).addVals(strings.getSCount() + 1);
      Stream.of(tag.split("=", -1)).map(ByteString::copyFromUtf8).forEach(strings::addS);
    }
    long last = 0;
    for (int i = 0; i < km.length; i += 2) {
      List<Double> point = List.of(km[i], km[i + 1]);
      if (!nodes.contains(point)) {
        nodes.add(point);
      }
      way.addRefs(nodes.indexOf(point) + 1 - last);
      last = nodes.indexOf(point) + 1L;
    }
    return this;
  }

  InputFile file() {
    Osmformat.DenseNodes.Builder dense = Osmformat.DenseNodes.newBuilder();
    long lastX = 0;
    long lastY = 0;
    for (List<Double> node : nodes) {
      long x = Math.round(1e7 * Double.parseDouble(east(node.get(0))));
      long y = Math.round(1e7 * Double.parseDouble(Sample.north(node.get(1))));
      dense.addId(1).addLon(x - lastX).addLat(y - lastY);
      lastX = x;
      lastY = y;
    }
    ByteString.Output out = ByteString.newOutput();
    write("OSMHeader", Osmformat.HeaderBlock.newBuilder().addRequiredFeatures("DenseNodes"), out);
    for (var group : List.of(Osmformat.PrimitiveGroup.newBuilder().setDense(dense), ways)) {
      write(
          "OSMData",
          Osmformat.PrimitiveBlock.newBuilder().setStringtable(strings).addPrimitivegroup(group),
          out);
    }
    return new InputFile("town.osm.pbf", out.toByteString());
  }

  private static void write(String type, Message.Builder block, ByteString.Output out) {
    try {
      FileBlock.newInstance(type, block.build().toByteString(), null)
          .writeTo(out, CompressFlags.DEFLATE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
