package io.maas.model.util;

import java.util.Arrays;

/** A growing array of ints. */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  /** Returns the new item's index. */
  public int add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size] = item;
    return size++;
  }

  public int removeLast() {
    return items[--size];
  }

  public int get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** The live array, for hot loops. It may be longer than the list. */
  public int[] items() {
    return items;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
