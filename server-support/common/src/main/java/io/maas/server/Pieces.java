package io.maas.server;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Cuts large messages into pieces that pass every gRPC limit, and joins them again. */
public final class Pieces {
  /** The size of the pieces that a server sends. */
  public static final int BYTES = 1 << 20;

  private Pieces() {}

  /** At least one piece, and no copy of the bytes. */
  public static List<ByteString> split(ByteString whole) {
    List<ByteString> pieces = new ArrayList<>();
    for (int start = 0; start == 0 || start < whole.size(); start += BYTES) {
      pieces.add(whole.substring(start, Math.min(whole.size(), start + BYTES)));
    }
    return pieces;
  }

  /** Joins the response stream of a blocking stub. */
  public static <T> ByteString join(Iterator<T> messages, Function<T, ByteString> piece) {
    List<ByteString> pieces = new ArrayList<>();
    messages.forEachRemaining(message -> pieces.add(piece.apply(message)));
    return ByteString.copyFrom(pieces);
  }

  /** Reads what a caller sent in pieces, or refuses it with INVALID_ARGUMENT. */
  public static <T> T parse(Parser<T> parser, ByteString joined, String type) {
    try {
      return parser.parseFrom(joined);
    } catch (InvalidProtocolBufferException e) {
      throw Statuses.invalid(
          "piece",
          "The joined pieces are not a serialized %s message. Send all of one, in order."
              .formatted(type));
    }
  }
}
