package io.maas.assignment.strong;

import java.util.Arrays;

/** A growing array of ints. */
final class IntList {
  private int[] items = new int[16];
  private int size;

  /** Returns the new item's index. */
  int add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size] = item;
    return size++;
  }

  int get(int index) {
    return items[index];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** The live array, for hot loops. It may be longer than the list. */
  int[] items() {
    return items;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
