package io.maas.network.demand;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.ByteString;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.maas.network.Limits;
import io.maas.network.demand.OmxLookups.Lookup;
import io.maas.network.demand.TripRows.Row;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Reads one matrix of an Open Matrix file, which is HDF5 with matrices in /data and ids in /lookup.
 */
final class OmxMatrix {
  private static final ByteString MARK =
      ByteString.copyFrom(new byte[] {(byte) 0x89, 'H', 'D', 'F'});

  private final InputFile file;
  private final Draft draft;
  private final long spareBytes;
  private final Issues issues;

  private OmxMatrix(InputFile file, Draft draft, long spareBytes, Issues issues) {
    this.file = file;
    this.draft = draft;
    this.spareBytes = spareBytes;
    this.issues = issues;
  }

  static boolean recognizes(InputFile file) {
    return file.content().startsWith(MARK) || file.baseName().endsWith(".omx");
  }

  static TripRows read(
      InputFile file, Draft draft, Assumptions assumptions, long spareBytes, Issues issues) {
    OmxMatrix omx = new OmxMatrix(file, draft, spareBytes, issues);
    try (HdfFile hdf = HdfFile.fromBytes(file.bytes())) {
      return omx.read(hdf, assumptions.text(Setting.TRIPS_COLUMN));
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | NoClassDefFoundError e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof UnsupportedHdfException
            && String.valueOf(cause.getMessage()).matches(".*layout message.*= 5")) {
          throw omx.refusal(
              Kind.UNREADABLE,
              "This OMX file has the data layout of HDF5 2.0, which cannot be read yet.",
              "Write it for HDF5 1.14 or earlier, as with libver=\"earliest\" in h5py, or export it as CSV.");
        }
      }
      // The library meets damage, and a compression that it lacks, in these ways.
      throw omx.refusal(
          Kind.UNREADABLE,
          "This OMX file is damaged, or has a rare kind of compression.",
          "Export it again, or as CSV.");
    }
  }

  private TripRows read(HdfFile hdf, String wanted) {
    Dataset matrix = choose(datasets(hdf, "data"), wanted);
    int[] size = matrix.getDimensions();
    List<Lookup> lookups =
        datasets(hdf, "lookup").values().stream()
            .filter(each -> each.getDimensions().length == 1)
            .map(each -> new Lookup(each.getName(), dimension(each), labels(each)))
            .toList();
    if (size.length != 2
        || (size[0] != size[1]
            && IntStream.of(size)
                .anyMatch(
                    count -> lookups.stream().noneMatch(each -> each.labels().size() == count)))) {
      throw refusal(
          Kind.CONFLICT,
          "The matrix "
              + quote(matrix.getName())
              + " is not square, and lacks a lookup for its rows or columns.",
          "Export it as rows of origin,destination,trips.");
    }
    Object cells = cells(matrix, hdf);
    OmxLookups ids = new OmxLookups(lookups, file, draft, issues);
    List<String> origins = ids.ids(0, size[0]);
    boolean alike =
        size[0] == size[1]
            && lookups.stream().allMatch(each -> each.dimension() == OmxLookups.BOTH);
    List<String> destinations = alike ? origins : ids.ids(1, size[1]);
    List<Row> rows = new ArrayList<>();
    double missing = attribute(matrix, "NA").orElse(Double.NaN);
    int odd = 0;
    for (int cell = 0; cell < size[0] * size[1]; cell++) {
      double trips = ((Number) Array.get(cells, cell)).doubleValue();
      if (!(trips >= 0 && trips <= Limits.AMOUNT) || (trips > 0 && trips == missing)) {
        odd++;
      } else if (trips > 0) {
        // A row of the matrix stands for a line.
        int row = cell / size[1];
        rows.add(new Row(origins.get(row), destinations.get(cell % size[1]), trips, 1 + row));
      }
    }
    if (odd > 0) {
      issues.warning(
          "NO_COUNT",
          file.name(),
          NO_LINE,
          "Left out, as negative, missing or no number: " + Words.count(odd, "cell") + ".");
    }
    issues.read(
        "OMX",
        file.name(),
        "The matrix " + quote(matrix.getName()) + ", of " + Words.count(size[0], "zone") + ".");
    return new TripRows(file.name(), TripRows.Ids.ZONES_OR_NODES, rows);
  }

  private static Map<String, Dataset> datasets(HdfFile hdf, String name) {
    Map<String, Dataset> found = new TreeMap<>();
    if (hdf.getChildren().get(name) instanceof Group group) {
      group
          .getChildren()
          .forEach(
              (key, node) -> {
                if (node instanceof Dataset dataset) {
                  found.put(key, dataset);
                }
              });
    }
    return found;
  }

  /** The others may be times, distances or other periods, so they are never added up. */
  private Dataset choose(Map<String, Dataset> matrices, String wanted) {
    if (matrices.isEmpty()) {
      throw refusal(
          Kind.MISSING, "This HDF5 file has no matrix under /data.", "Export it as OMX or CSV.");
    }
    List<Dataset> chosen =
        matrices.values().stream()
            .filter(each -> wanted.isEmpty() || each.getName().equalsIgnoreCase(wanted))
            .toList();
    if (chosen.size() != 1) {
      String names = matrices.keySet().stream().map(Problem::quote).collect(joining(", "));
      throw refusal(
          Kind.CONFLICT,
          "It has the matrices " + names + ".",
          "Set trips_column to the one that holds the trips.");
    }
    return chosen.get(0);
  }

  /** OMX marks a lookup of the rows alone with DIM 0, and one of the columns with 1. */
  private static int dimension(Dataset lookup) {
    return attribute(lookup, "DIM").map(Double::intValue).orElse(OmxLookups.BOTH);
  }

  private static Optional<Double> attribute(Dataset dataset, String name) {
    return dataset.getAttributes().entrySet().stream()
        .filter(each -> each.getKey().equalsIgnoreCase(name))
        .map(each -> each.getValue().getData())
        .map(value -> value.getClass().isArray() ? Array.get(value, 0) : value)
        .map(
            value ->
                value instanceof Number number
                    ? number.doubleValue()
                    : Words.toNumber(value.toString()))
        .findFirst();
  }

  private Object cells(Dataset matrix, HdfFile hdf) {
    try {
      return unpack(matrix);
    } catch (HdfException e) {
      if (isUnwritten(e) && matrix instanceof ChunkedDataset chunked) {
        return byChunk(chunked, hdf);
      }
      throw e;
    }
  }

  /** HDF5 stores no chunk that was never written. The library takes that for damage. */
  private static boolean isUnwritten(Throwable failure) {
    return String.valueOf(failure.getMessage()).matches("(?s).*(at address -1|No chunk with).*");
  }

  private static double[] byChunk(ChunkedDataset matrix, HdfFile hdf) {
    int[] size = matrix.getDimensions();
    int[] step = matrix.getChunkDimensions();
    double[] cells = new double[size[0] * size[1]];
    Arrays.fill(cells, matrix.getFillValue() instanceof Number fill ? fill.doubleValue() : 0);
    for (int top = 0; top < size[0]; top += step[0]) {
      for (int left = 0; left < size[1]; left += step[1]) {
        try {
          ByteBuffer bytes = ByteBuffer.wrap(matrix.getDecompressedChunk(new int[] {top, left}));
          Object chunk =
              DatasetReader.readDataset(
                  matrix.getDataType(), bytes, step[0] * step[1], hdf.getHdfBackingStorage());
          for (int i = 0; i < step[0] * step[1]; i++) {
            int row = top + i / step[1];
            int column = left + i % step[1];
            if (row < size[0] && column < size[1]) {
              cells[row * size[1] + column] = ((Number) Array.get(chunk, i)).doubleValue();
            }
          }
        } catch (HdfException e) {
          if (!isUnwritten(e)) {
            throw e;
          }
        }
      }
    }
    return cells;
  }

  private List<String> labels(Dataset lookup) {
    Object values = unpack(lookup);
    return IntStream.range(0, Array.getLength(values))
        .mapToObj(i -> Array.get(values, i))
        .map(
            value ->
                value instanceof Number number
                    ? Problem.number(number.doubleValue())
                    : value.toString().strip())
        .toList();
  }

  private Object unpack(Dataset dataset) {
    double bytes =
        Arrays.stream(dataset.getDimensions())
            .asDoubleStream()
            .reduce(dataset.getDataType().getSize(), (a, b) -> a * b);
    if (bytes > spareBytes) {
      throw refusal(
          Kind.OVER_LIMIT,
          "Unpacked, " + quote(dataset.getName()) + " passes the limit on the size of inputs.",
          "Export the pairs that have trips as CSV.");
    }
    return dataset.getDataFlat();
  }

  private BadInputException refusal(Kind kind, String complaint, String fix) {
    return issues.fatal(kind, file.name(), NO_LINE, complaint, fix);
  }
}
