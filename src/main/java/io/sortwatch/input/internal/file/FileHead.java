package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.internal.Numbers;
import java.util.List;

/**
 * The start of a file, from which its layout is worked out.
 *
 * @param lines the first lines, blank ones included
 */
record FileHead(List<String> lines) {
  static final int BYTES = 1 << 16;

  private static final int LINES = 200;

  static FileHead of(byte[] head) {
    String text = new String(head, UTF_8);
    int lastEnd = text.lastIndexOf('\n');
    boolean endsMidLine = head.length == BYTES && lastEnd > BYTES / 2;
    return new FileHead(
        (endsMidLine ? text.substring(0, lastEnd) : text).lines().limit(LINES).toList());
  }

  List<String> filledLines() {
    return lines.stream().map(Numbers::strip).filter(line -> !line.isEmpty()).toList();
  }

  String text() {
    return String.join("\n", lines);
  }
}
