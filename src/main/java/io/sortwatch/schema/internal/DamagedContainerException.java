package io.sortwatch.schema.internal;

import java.io.IOException;

/** An Avro container file cannot be read to its end. The message is a whole sentence. */
public final class DamagedContainerException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedContainerException(String sentence) {
    super(sentence);
  }
}
