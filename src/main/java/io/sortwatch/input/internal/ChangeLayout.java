package io.sortwatch.input.internal;

import static io.sortwatch.input.internal.TextOrder.HEX;
import static io.sortwatch.input.internal.TextOrder.NATURAL;
import static io.sortwatch.input.internal.TextOrder.TEXT;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Where a change feed keeps a change's position in its database's log.
 *
 * @param connectors the words of {@code source.connector} that have this layout
 * @param risesAcrossRows whether the positions of different rows come in order too
 * @param required how many of the parts a record must have; older connectors lack the rest
 * @param parts most significant first
 */
record ChangeLayout(
    List<String> connectors, boolean risesAcrossRows, int required, List<PositionPart> parts) {

  /** A member of {@code source}, what it must look like, and how it compares. */
  record PositionPart(String name, Pattern shape, TextOrder order) {}

  /** MongoDB's own change stream is not Debezium's, and has this in place of a {@code source}. */
  static final String RESUME_TOKEN = "_id._data";

  /** The first row that fits a record is its layout. */
  static final List<ChangeLayout> ALL =
      List.of(
          // Transactions come in the order of their commits, with the lsn of each write.
          layout("postgresql", false, 1, number("lsn")),
          // The file's number gains a digit after 999999.
          layout(
              "mysql mariadb",
              true,
              2,
              part("file", ".*\\d", NATURAL),
              number("pos"),
              number("row")),
          layout(
              "sqlserver",
              true,
              2,
              part("commit_lsn", "[\\p{XDigit}:]+", HEX),
              part("change_lsn", "[\\p{XDigit}:]+", HEX),
              number("event_serial_no")),
          // Transactions on different rows can share a commit_scn, and each counts txSeq from 1.
          layout("oracle", false, 2, number("commit_scn"), number("txSeq")),
          layout("oracle", false, 1, number("commit_scn"), number("scn")),
          layout("oracle", false, 1, number("scn")),
          // Tokens differ in length and compare as bytes, so they are not hexadecimal numbers.
          new ChangeLayout(List.of(), true, 1, List.of(part(RESUME_TOKEN, "\\p{XDigit}+", TEXT))));

  /** Returns the names of the parts that a record must have. */
  List<String> requiredNames() {
    return parts.stream().limit(required).map(PositionPart::name).toList();
  }

  private static ChangeLayout layout(
      String connectors, boolean risesAcrossRows, int required, PositionPart... parts) {
    return new ChangeLayout(
        List.of(connectors.split(" ")), risesAcrossRows, required, List.of(parts));
  }

  private static PositionPart number(String name) {
    return part(name, "\\d+", NATURAL);
  }

  private static PositionPart part(String name, String shape, TextOrder order) {
    return new PositionPart(name, Pattern.compile(shape), order);
  }
}
