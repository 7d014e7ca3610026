package io.sortwatch.input.internal;

import io.sortwatch.input.Groups;
import java.util.List;

/** Names combinations of groups, and refuses the names that a group cannot have. */
public final class GroupNames {
  private GroupNames() {}

  static String checked(byte[] key) throws Unreadable {
    // No character takes more than three bytes for each of its UTF-16 units.
    String name = key.length > 3 * Groups.MAX_LENGTH ? null : Groups.name(key);
    if (name == null || Groups.tooLong(name)) {
      throw pastLimit();
    }
    return name;
  }

  public static String checked(String name) throws Unreadable {
    if (Groups.tooLong(name)) {
      throw pastLimit();
    }
    // Half a surrogate pair has no UTF-8, so two such groups would become one when stored.
    for (int i = 0; i < name.length(); i++) {
      if (Character.isSurrogate(name.charAt(i))
          && !Character.isSupplementaryCodePoint(name.codePointAt(i++))) {
        throw Unreadable.malformed("is not valid Unicode");
      }
    }
    return name;
  }

  /** Takes each part as JSON, so that no two combinations share a name. */
  public static String combined(List<String> parts) throws Unreadable {
    try {
      return checked("[" + String.join(",", parts) + "]");
    } catch (Unreadable e) {
      throw e.in("The group");
    }
  }

  private static Unreadable pastLimit() {
    return Unreadable.limit(
        "is longer than the limit of "
            + Groups.MAX_LENGTH
            + " characters for a group: choose something shorter with --group-by");
  }
}
