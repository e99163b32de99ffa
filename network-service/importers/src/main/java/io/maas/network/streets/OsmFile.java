package io.maas.network.streets;

import crosby.binary.BinaryParser;
import crosby.binary.Fileformat.Blob;
import crosby.binary.Fileformat.BlobHeader;
import crosby.binary.Osmformat;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes and ways of an OpenStreetMap PBF file. The blocks are framed here, since the library's
 * own stream takes a file that is cut short for a whole one.
 */
final class OsmFile extends BinaryParser {
  /** Is told of each node, in degrees. */
  interface Nodes {
    void add(long id, double longitude, double latitude);
  }

  /** Is told of each way, with the ids of its nodes in order. */
  interface Ways {
    void add(Map<String, String> tags, long[] nodes);
  }

  // In bytes, as the format bounds them.
  private static final int LARGEST_HEADER = 64 << 10;
  private static final int LARGEST_BLOCK = 32 << 20;

  private static final Set<String> FEATURES = Set.of("OsmSchema-V0.6", "DenseNodes");

  private final InputFile file;
  private final Issues issues;
  private @Nullable Nodes nodes;
  private @Nullable Ways ways;

  private OsmFile(InputFile file, Issues issues) {
    this.file = file;
    this.issues = issues;
  }

  static boolean recognizes(InputFile file) {
    return file.baseName().endsWith(".pbf") || file.opening().startsWith("\n\tOSMHeader", 1);
  }

  static void readNodes(InputFile file, Issues issues, Nodes nodes) {
    OsmFile reader = new OsmFile(file, issues);
    reader.nodes = nodes;
    reader.read();
  }

  static void readWays(InputFile file, Issues issues, Ways ways) {
    OsmFile reader = new OsmFile(file, issues);
    reader.ways = ways;
    reader.read();
  }

  private void read() {
    int block = 1;
    try (DataInputStream in = new DataInputStream(file.content().newInput())) {
      do {
        BlobHeader header = BlobHeader.parseFrom(take(in, in.readInt(), LARGEST_HEADER));
        if ((block == 1) && !header.getType().equals("OSMHeader")) {
          throw new IOException("no header");
        }
        byte[] data = unpack(Blob.parseFrom(take(in, header.getDatasize(), LARGEST_BLOCK)));
        switch (header.getType()) {
          case "OSMHeader" -> parse(Osmformat.HeaderBlock.parseFrom(data));
          case "OSMData" -> parse(Osmformat.PrimitiveBlock.parseFrom(data));
          default -> throw new IOException("unknown block");
        }
        block++;
      } while (in.available() > 0);
    } catch (IOException | IndexOutOfBoundsException e) {
      String complaint =
          block == 1
              ? "This is no OpenStreetMap PBF file, or its start is damaged."
              : "This street file is %s in block %s."
                  .formatted(e instanceof EOFException ? "cut short" : "damaged", block);
      throw refusal(complaint, "Download it again, or leave it out to walk in straight lines.");
    }
  }

  private static byte[] take(DataInputStream in, int size, int most) throws IOException {
    if (size < 0 || size > most) {
      throw new IOException("impossible size");
    }
    byte[] bytes = new byte[size];
    in.readFully(bytes);
    return bytes;
  }

  private byte[] unpack(Blob blob) throws IOException {
    if (blob.hasRaw()) {
      return blob.getRaw().toByteArray();
    }
    if (!blob.hasZlibData() && blob.getDataCase() != Blob.DataCase.DATA_NOT_SET) {
      throw refusal(
          "This street file has another compression than zlib.",
          "Write it again, as with: osmium cat FILE -o streets.osm.pbf.");
    }
    try (DataInputStream in =
        new DataInputStream(new InflaterInputStream(blob.getZlibData().newInput()))) {
      byte[] data = take(in, blob.getRawSize(), LARGEST_BLOCK);
      // Reading on to the end makes zlib check its sum.
      if (in.read() >= 0) {
        throw new IOException("wrong size");
      }
      return data;
    } catch (EOFException e) {
      throw new IOException("wrong size", e);
    }
  }

  private BadInputException refusal(String complaint, String fix) {
    return issues.fatal(Problem.Kind.UNREADABLE, file.name(), Problem.NO_LINE, complaint, fix);
  }

  @Override
  protected void parse(Osmformat.HeaderBlock header) {
    for (String feature : header.getRequiredFeaturesList()) {
      if (!FEATURES.contains(feature)) {
        throw refusal(
            "This street file needs the feature " + Problem.quote(feature) + ", which is not read.",
            "Give a plain extract of the map as it is today.");
      }
    }
  }

  @Override
  protected void parseDense(Osmformat.DenseNodes dense) {
    long id = 0;
    long longitude = 0;
    long latitude = 0;
    for (int i = 0; nodes != null && i < dense.getIdCount(); i++) {
      id += dense.getId(i);
      longitude += dense.getLon(i);
      latitude += dense.getLat(i);
      nodes.add(id, parseLon(longitude), parseLat(latitude));
    }
  }

  @Override
  protected void parseNodes(List<Osmformat.Node> given) {
    for (int i = 0; nodes != null && i < given.size(); i++) {
      Osmformat.Node node = given.get(i);
      nodes.add(node.getId(), parseLon(node.getLon()), parseLat(node.getLat()));
    }
  }

  @Override
  protected void parseWays(List<Osmformat.Way> given) {
    for (int i = 0; ways != null && i < given.size(); i++) {
      Osmformat.Way way = given.get(i);
      Map<String, String> tags = new HashMap<>();
      for (int tag = 0; tag < way.getKeysCount(); tag++) {
        tags.put(getStringById(way.getKeys(tag)), getStringById(way.getVals(tag)));
      }
      long[] ids = new long[way.getRefsCount()];
      Arrays.setAll(ids, way::getRefs);
      Arrays.parallelPrefix(ids, Long::sum);
      ways.add(tags, ids);
    }
  }

  @Override
  protected void parseRelations(List<Osmformat.Relation> relations) {
    // Streets are ways.
  }

  @Override
  public void complete() {
    // Only the library's own stream calls this.
  }
}
