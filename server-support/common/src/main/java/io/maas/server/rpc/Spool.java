package io.maas.server.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Status;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Bytes that wait in a temporary file rather than on the heap, unless they are few. */
public final class Spool implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Spool.class);
  public static final int FEW_BYTES = 64 << 10;

  private final Shares.Hold room;
  private final Runnable onRefusal;
  private final boolean mayStayOnHeap;
  private @Nullable RandomAccessFile file;
  private int written;
  private ByteString tail = ByteString.EMPTY;
  private boolean closed;

  /** An answer may stay on the heap if the disk is full, since reads must go on. */
  Spool(Shares.Hold room, Runnable onRefusal, boolean mayStayOnHeap) {
    this.room = room;
    this.onRefusal = onRefusal;
    this.mayStayOnHeap = mayStayOnHeap;
  }

  /** For bytes whose heap is accounted for already. */
  synchronized void keep(ByteString bytes) {
    tail = tail.concat(bytes);
  }

  /** Refuses as busy if the tenant's share of the disk is used up. */
  public synchronized void append(ByteString bytes) {
    requireOpen();
    keep(bytes);
    if (tail.size() <= FEW_BYTES) {
      return;
    } else if (!room.grow(tail.size())) {
      onRefusal.run();
      throw Statuses.busy(
          "Other uploads and downloads fill the room for them (maas.limits.spool-bytes)."
              + " Call again soon.");
    }
    try {
      flush();
    } catch (IOException e) {
      LOG.warnf("A temporary file could not be written: %s", e.getMessage());
      if (!mayStayOnHeap) {
        throw Statuses.error(
            Status.UNAVAILABLE,
            "The server's temporary folder is full or not writable, so it takes no large upload.");
      }
    }
  }

  public synchronized int size() {
    return written + tail.size();
  }

  /** All of it, on the heap. */
  public ByteString read() {
    return ByteString.copyFrom(chunks(Chunks.BYTES).toList());
  }

  /** At least one chunk. Each is read as it is reached. */
  public Stream<ByteString> chunks(int bytes) {
    int size = size();
    return IntStream.rangeClosed(0, Math.max(0, size - 1) / bytes)
        .mapToObj(index -> read(index * bytes, Math.min(bytes, size - index * bytes)));
  }

  private synchronized ByteString read(int start, int length) {
    requireOpen();
    if (file == null || start >= written) {
      return tail.substring(start - written, start - written + length);
    }
    byte[] part = new byte[Math.min(length, written - start)];
    try {
      file.seek(start);
      file.readFully(part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return UnsafeByteOperations.unsafeWrap(part).concat(tail.substring(0, length - part.length));
  }

  private void flush() throws IOException {
    if (file == null) {
      File place = Files.createTempFile("maas-spool", null).toFile();
      file = new RandomAccessFile(place, "rw");
      // An open file needs no name, and so a crash leaves nothing behind.
      if (!place.delete()) {
        place.deleteOnExit();
      }
    }
    file.seek(written);
    for (ByteString chunk : Chunks.split(tail)) {
      file.write(chunk.toByteArray());
    }
    written += tail.size();
    tail = ByteString.EMPTY;
  }

  private void requireOpen() {
    if (closed) {
      throw new CancellationException();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    tail = ByteString.EMPTY;
    try (room) {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      LOG.warnf("A temporary file did not close: %s", e.getMessage());
    }
  }
}
