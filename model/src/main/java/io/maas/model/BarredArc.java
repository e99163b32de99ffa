package io.maas.model;

/** An open link or ride that the matching keeps a group off. Both are indexes. */
public record BarredArc(int group, int arc) {}
