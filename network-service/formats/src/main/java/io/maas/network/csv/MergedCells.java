package io.maas.network.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * Gives a label that is merged over several rows to each of them, since only the first holds it.
 * The workbook's reader does not tell of merged cells, so they are looked up in the sheet's XML.
 */
final class MergedCells {
  private static final Pattern LABEL_TITLE =
      Pattern.compile("(origin|dest|from|hour|time|day|date|month|year|route|line|stop|zone).*|to");
  private static final Pattern VALUE_TITLE =
      Pattern.compile(
          ".*(trips|count|volume|demand|flow|total|passengers|travelers|riders|boardings|value"
              + "|weight|population|residents|jobs)");

  private record Label(String text, int lastRow, String title) {}

  /** By column, the last word that stood alone in a cell. */
  private final Map<Integer, String> titles = new HashMap<>();

  /** By their first row, counted from 0. */
  private final Map<Integer, List<CellRangeAddress>> ranges = new HashMap<>();

  /** By column. */
  private final Map<Integer, Label> open = new HashMap<>();

  /** {@code sheet} is the id by which the workbook refers to it. */
  MergedCells(ZipFile zip, String sheet) throws IOException {
    List<String> parts = new ArrayList<>();
    eachElement(
        zip,
        "xl/_rels/workbook.xml.rels",
        "Relationship",
        relation -> {
          if (sheet.equals(relation.getAttributeValue(null, "Id"))) {
            parts.add(relation.getAttributeValue(null, "Target"));
          }
        });
    for (String part : parts) {
      eachElement(
          zip,
          part.startsWith("/") ? part.substring(1) : "xl/" + part,
          "mergeCell",
          merged -> {
            CellRangeAddress range =
                CellRangeAddress.valueOf(merged.getAttributeValue(null, "ref"));
            ranges.computeIfAbsent(range.getFirstRow(), first -> new ArrayList<>()).add(range);
          });
    }
  }

  private static void eachElement(
      ZipFile zip, String part, String name, Consumer<XMLStreamReader> action) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(part);
    if (entry == null) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals(name)) {
          action.accept(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /**
   * Call it for each row in order. A merged value must not count twice, so a number is filled in
   * only under a label's title, or under an unknown one before a number of the row's own.
   */
  void fill(int row, List<String> cells) {
    open.values().removeIf(label -> label.lastRow() < row);
    int lastOwn = cells.size() - 1;
    while (lastOwn >= 0 && cells.get(lastOwn).isEmpty()) {
      lastOwn--;
    }
    for (Map.Entry<Integer, Label> each : open.entrySet()) {
      int column = each.getKey();
      Label label = each.getValue();
      boolean isLabel =
          (lastOwn >= 0 && !label.title().isEmpty() && !isNumber(label.text()))
              || (lastOwn >= 0 && LABEL_TITLE.matcher(label.title()).matches())
              || (column < lastOwn && labelsWhatFollows(label, column, cells));
      while (isLabel && cells.size() <= column) {
        cells.add("");
      }
      if (isLabel && cells.get(column).isEmpty()) {
        cells.set(column, label.text());
      }
    }
    for (CellRangeAddress range : ranges.getOrDefault(row, List.of())) {
      if (range.getFirstColumn() < cells.size()) {
        open.put(
            range.getFirstColumn(),
            new Label(
                cells.get(range.getFirstColumn()),
                range.getLastRow(),
                titles.getOrDefault(range.getFirstColumn(), "")));
      }
    }
    for (int column = 0; lastOwn > 0 && column <= lastOwn && !ranges.isEmpty(); column++) {
      if (!cells.get(column).isEmpty() && !isNumber(cells.get(column))) {
        titles.put(column, Column.key(cells.get(column)));
      }
    }
  }

  /** A number with only words after it is a value beside its notes. */
  private static boolean labelsWhatFollows(Label label, int column, List<String> cells) {
    return !isNumber(label.text())
        || (!VALUE_TITLE.matcher(label.title()).matches()
            && cells.stream().skip(column + 1L).anyMatch(MergedCells::isNumber));
  }

  private static boolean isNumber(String cell) {
    return !Double.isNaN(Numerals.parse(cell, '.'));
  }
}
