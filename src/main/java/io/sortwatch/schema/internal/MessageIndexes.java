package io.sortwatch.schema.internal;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The messages that a framed Protobuf record may be. After the id comes a count and then that many
 * indexes, each into the messages nested in the one before. Clients write them differently:
 *
 * <ul>
 *   <li>most as zigzag varints, and older Python clients as unsigned ones;
 *   <li>some count the hidden entry type of each map among the nested messages, and some do not;
 *   <li>kafkajs writes no indexes at all.
 * </ul>
 *
 * <p>All of them write a lone zero for the first message, and no body starts with one.
 */
final class MessageIndexes {
  /** A message, and where its body would start. */
  record MessageBody(Descriptor message, int from) {}

  private MessageIndexes() {}

  /** Returns each message that the bytes name in some client's spelling. */
  static List<MessageBody> read(List<Descriptor> topLevel, byte[] bytes, int from) {
    List<MessageBody> candidates = new ArrayList<>(read(topLevel, bytes, from, true));
    candidates.addAll(read(topLevel, bytes, from, false));
    return candidates;
  }

  private static List<MessageBody> read(
      List<Descriptor> topLevel, byte[] bytes, int from, boolean zigzag) {
    CodedInputStream in = CodedInputStream.newInstance(bytes, from, bytes.length - from);
    try {
      List<Descriptor> found = follow(topLevel, in, zigzag);
      return found.stream().map(m -> new MessageBody(m, from + in.getTotalBytesRead())).toList();
    } catch (IOException e) {
      return List.of(); // Cut short in this spelling.
    }
  }

  private static List<Descriptor> follow(
      List<Descriptor> topLevel, CodedInputStream in, boolean zigzag) throws IOException {
    int count = zigzag ? in.readSInt32() : in.readUInt32();
    if (count < 0) {
      return List.of();
    }
    int first = count == 0 ? 0 : zigzag ? in.readSInt32() : in.readUInt32();
    List<Descriptor> found = at(topLevel, first);
    for (int level = 1; level < count && !found.isEmpty(); level++) {
      int index = zigzag ? in.readSInt32() : in.readUInt32();
      found =
          found.stream().flatMap(parent -> at(parent.getNestedTypes(), index).stream()).toList();
    }
    return found;
  }

  /** A registry's text does not keep the places of map entries, so any may have been counted. */
  private static List<Descriptor> at(List<Descriptor> siblings, int index) {
    List<Descriptor> declared = new ArrayList<>(siblings);
    declared.removeIf(message -> message.getOptions().getMapEntry());
    if (index < 0 || index >= siblings.size()) {
      return List.of();
    }
    int mapEntries = siblings.size() - declared.size();
    return declared.subList(Math.max(0, index - mapEntries), Math.min(index + 1, declared.size()));
  }
}
