package io.maas.server.access;

import java.util.List;
import java.util.stream.Stream;

/** What a call's token lets it do. */
record Rights(List<Scope> scopes) {
  static final Rights ALL = new Rights(List.of(Scope.ADMIN));

  /**
   * Any word with our prefix limits a token, so that a misspelled scope does not give every right.
   *
   * @param required whether a token with no such word has no rights, rather than all
   */
  static Rights of(Stream<String> words, boolean required) {
    List<String> ours = words.filter(word -> word.startsWith(Scope.PREFIX)).toList();
    if (ours.isEmpty() && !required) {
      return ALL;
    }
    return new Rights(Stream.of(Scope.values()).filter(one -> ours.contains(one.word())).toList());
  }

  boolean allow(Scope needed) {
    return scopes.stream().anyMatch(held -> held.includes(needed));
  }
}
