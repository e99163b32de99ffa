package io.maas.network.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
  private record Label(String text, int lastRow) {}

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
   * Call it for each row in order. Only a cell with one of the row's own to its right is filled:
   * labels stand before their values, and a merged value must not count twice.
   */
  void fill(int row, List<String> cells) {
    open.values().removeIf(label -> label.lastRow() < row);
    int lastOwn = cells.size() - 1;
    while (lastOwn >= 0 && cells.get(lastOwn).isEmpty()) {
      lastOwn--;
    }
    for (int column = 0; column < lastOwn && !open.isEmpty(); column++) {
      Label label = open.get(column);
      if (label != null && cells.get(column).isEmpty() && labelsWhatFollows(label, column, cells)) {
        cells.set(column, label.text());
      }
    }
    for (CellRangeAddress range : ranges.getOrDefault(row, List.of())) {
      if (range.getFirstColumn() < cells.size()) {
        open.put(
            range.getFirstColumn(),
            new Label(cells.get(range.getFirstColumn()), range.getLastRow()));
      }
    }
  }

  /** A number with only words after it is a value beside its notes. */
  private static boolean labelsWhatFollows(Label label, int column, List<String> cells) {
    return !isNumber(label.text())
        || cells.stream().skip(column + 1L).anyMatch(MergedCells::isNumber);
  }

  private static boolean isNumber(String cell) {
    return !Double.isNaN(Numerals.parse(cell, '.'));
  }
}
