package io.sortwatch.input.internal;

import io.sortwatch.input.internal.ChangeLayout.PositionPart;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A change's position, as {@code --value debezium} reads it.
 *
 * @param packed one sort key, as {@link SortKeys} packs it
 * @param risesAcrossRows whether it can be compared with the positions of other rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ChangePosition(long[] packed, boolean risesAcrossRows) {

  static ChangePosition of(ChangeRecord record) throws Unreadable {
    String connector = record.source("connector");
    for (ChangeLayout layout : ChangeLayout.ALL) {
      if ((connector == null || layout.connectors().contains(connector)) && fits(layout, record)) {
        return new ChangePosition(key(layout, record), layout.risesAcrossRows());
      }
    }
    throw Unreadable.missing(connector == null ? unknown(record) : noPosition(connector, record));
  }

  private static boolean fits(ChangeLayout layout, ChangeRecord record) {
    for (int i = 0; i < layout.required(); i++) {
      if (record.source(layout.parts().get(i).name()) == null) {
        return false;
      }
    }
    return true;
  }

  private static long[] key(ChangeLayout layout, ChangeRecord record) throws Unreadable {
    ByteArrayOutputStream key = new ByteArrayOutputStream(64);
    for (PositionPart part : layout.parts()) {
      String text = record.source(part.name());
      if (text == null) {
        break;
      }
      if (!part.shape().matcher(text).matches()) {
        throw Unreadable.malformed(
            "has something other than a position in %s: select one with --value field:PATH"
                .formatted(part.name()));
      }
      key.writeBytes(part.order().key(text));
    }
    return SortKeys.pack(List.of(key.toByteArray()));
  }

  private static String unknown(ChangeRecord record) {
    return record.isFlattened()
        ? "is a flattened change with no position: add op and the position's fields, such as"
            + " source.lsn, to the transform's add.fields"
        : "has no source.connector and no flattened position such as __source_lsn, which --value"
            + " debezium needs: add them with the transform's add.fields, or use --value"
            + " field:PATH";
  }

  private static String noPosition(String connector, ChangeRecord record) {
    String needed =
        ChangeLayout.ALL.stream()
            .filter(layout -> layout.connectors().contains(connector))
            .map(layout -> "source." + String.join(" and source.", layout.requiredNames()))
            .collect(Collectors.joining(", or "));
    if (!needed.isEmpty()) {
      return "is a change from %s with no position, which is %s%s"
          .formatted(
              connector,
              needed,
              record.isFlattened() ? ": add that to the transform's add.fields" : "");
    }
    String known =
        ChangeLayout.ALL.stream()
            .flatMap(layout -> layout.connectors().stream())
            .distinct()
            .collect(Collectors.joining(", "));
    return (connector.equals("mongodb")
            ? "is from Debezium's MongoDB connector, whose changes have no exact position"
            : "is from a connector whose position is not known, as it is for " + known)
        + ": select a version or a time with --value field:PATH";
  }
}
