package io.sortwatch.scan.internal.findings;

import java.util.zip.CRC32;
import org.apache.kafka.common.utils.Utils;

/** The hashes by which common producers choose a key's partition when nothing is configured. */
enum KeyHash {
  MURMUR2("murmur2 (the Java client)"),
  CRC_32("CRC-32 (librdkafka, as in kcat)"),
  FNV_1A("FNV-1a (Sarama)");

  private final String description;

  KeyHash(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }

  /** Returns a number whose remainder by the count of partitions is the key's partition. */
  long of(byte[] key) {
    return switch (this) {
      case MURMUR2 -> Utils.toPositive(Utils.murmur2(key));
      case CRC_32 -> {
        CRC32 crc = new CRC32();
        crc.update(key);
        yield crc.getValue();
      }
      case FNV_1A -> {
        int hash = 0x811C9DC5;
        for (byte b : key) {
          hash = (hash ^ (b & 0xFF)) * 0x01000193;
        }
        yield Math.abs((long) hash);
      }
    };
  }
}
