package io.maas.assignment.strong;

import java.util.Arrays;

/** A growing array of doubles. */
final class DoubleList {
  private double[] items = new double[16];
  private int size;

  /** Returns the new item's index. */
  int add(double item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size] = item;
    return size++;
  }

  double get(int index) {
    return items[index];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** The live array, for hot loops. It may be longer than the list. */
  double[] items() {
    return items;
  }

  double[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
