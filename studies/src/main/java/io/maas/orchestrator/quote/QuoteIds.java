package io.maas.orchestrator.quote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * A quote's id carries its ticket, so that nothing is stored for a quote. It is "q", the revision,
 * "-", and in hexadecimal: a hash of the trip's ends, the subsidy, each operator's number and fare,
 * and a checksum that also covers the result's fares. Ids are kept in users' records, so later
 * releases must read this form.
 */
public final class QuoteIds {
  private static final Pattern FORM =
      Pattern.compile("(?i)q(\\d{1,9})-((?:[0-9a-f]{2}){5,200})([0-9a-f]{8})");

  private final List<String> operators;
  private final long fingerprint;

  QuoteIds(Result result) {
    operators =
        result.getOperatorsList().stream().map(OperatorAccount::getOperator).sorted().toList();
    CRC32C sum = new CRC32C();
    sum.update(String.join("\n", operators).getBytes(UTF_8));
    sum.update(result.getPublished().toByteArray());
    fingerprint = sum.getValue();
  }

  /** The revision that an id names, 0 for a quote from no plan; empty if it is no id. */
  public static OptionalInt revision(String id) {
    Matcher parts = FORM.matcher(id);
    return parts.matches() ? OptionalInt.of(Integer.parseInt(parts.group(1))) : OptionalInt.empty();
  }

  String of(Ticket ticket, long trip, int revision) {
    ByteString.Output bytes = ByteString.newOutput();
    try {
      CodedOutputStream out = CodedOutputStream.newInstance(bytes, 64);
      out.writeFixed32NoTag(Long.hashCode(trip));
      out.writeUInt64NoTag(ticket.subsidy());
      for (Ticket.Fare fare : ticket.fares()) {
        out.writeUInt32NoTag(operators.indexOf(fare.operator()));
        out.writeUInt64NoTag(fare.units());
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] body = bytes.toByteString().toByteArray();
    HexFormat hex = HexFormat.of();
    return "q" + revision + "-" + hex.formatHex(body) + hex.toHexDigits(checksum(body, revision));
  }

  /** Empty unless this result gave it. */
  Optional<Ticket> read(String id) {
    Matcher parts = FORM.matcher(id);
    if (!parts.matches()) {
      return Optional.empty();
    }
    byte[] body = HexFormat.of().parseHex(parts.group(2));
    if (checksum(body, Integer.parseInt(parts.group(1)))
        != HexFormat.fromHexDigits(parts.group(3))) {
      return Optional.empty();
    }
    try {
      CodedInputStream in = CodedInputStream.newInstance(body);
      in.skipRawBytes(Integer.BYTES);
      long subsidy = in.readUInt64();
      List<Ticket.Fare> fares = new ArrayList<>();
      while (!in.isAtEnd()) {
        fares.add(new Ticket.Fare(operators.get(in.readUInt32()), in.readUInt64()));
      }
      return Optional.of(new Ticket(List.copyOf(fares), subsidy));
    } catch (IOException | IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  private int checksum(byte[] body, int revision) {
    CRC32C sum = new CRC32C();
    sum.update((fingerprint + " " + revision).getBytes(UTF_8));
    sum.update(body);
    return (int) sum.getValue();
  }
}
