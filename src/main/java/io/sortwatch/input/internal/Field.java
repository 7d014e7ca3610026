package io.sortwatch.input.internal;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One {@code field:PATH} or {@code match:REGEX}, and what the last record had there. */
public final class Field {
  private static final byte[] NO_BYTES = {};

  /** A scalar's text, or the JSON of an array. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Found(JsonToken token, String text, byte[] array) {}

  public final RecordPart source;
  final FieldPath path;

  private final @Nullable TextMatch match;
  private final boolean keepsObjects;
  private byte[] document = NO_BYTES;

  // What the path leads to with no wildcard. If there is any, the elements are ignored.
  private int matches;
  private JsonToken token = JsonToken.VALUE_NULL;
  private String text = "";
  private byte[] array = NO_BYTES;

  // What the path leads to through *.
  private List<Found> elements = new ArrayList<>();
  private int openElements;
  private boolean foundInElement;
  private boolean repeatedInElement;
  private boolean sawEmptyArray;

  public Field(RecordPart source) {
    this(source, false);
  }

  /** With {@code keepsObjects}, an object is text too: its {@link SortedJson}. */
  Field(RecordPart source, boolean keepsObjects) {
    this.source = source;
    this.keepsObjects = keepsObjects;
    path = new FieldPath(source.name());
    match = source.isMatch() ? new TextMatch(source.name()) : null;
  }

  void reset(byte[] json) {
    document = json;
    matches = 0;
    openElements = 0;
    repeatedInElement = false;
    sawEmptyArray = false;
    if (!elements.isEmpty()) {
      elements = new ArrayList<>();
    }
  }

  /** Takes a table's cell in place of a scan. An empty one is null. */
  public void setCell(String cell) {
    reset(NO_BYTES);
    if (cell.isEmpty()) {
      foundNull();
    } else {
      foundText(cell);
    }
  }

  /** Searches a line or a text payload, if this is a {@code match:}. */
  public void search(String line) {
    if (match != null) {
      reset(NO_BYTES);
      String group = match.find(line);
      if (group != null) {
        setCell(group);
      }
    }
  }

  void enterElement() {
    openElements++;
    foundInElement = false;
  }

  void leaveElement() {
    openElements--;
  }

  /** Records that a {@code *} met an array with no element. */
  void foundEmptyArray() {
    sawEmptyArray = true;
  }

  /** Takes a string's content, or a number or boolean as it was written. */
  void foundText(String written) {
    found(JsonToken.VALUE_STRING, written, NO_BYTES);
  }

  void foundNull() {
    found(JsonToken.VALUE_NULL, "", NO_BYTES);
  }

  void foundContainer(JsonToken start, byte[] json, int from, int to) {
    boolean kept = start == JsonToken.START_ARRAY || keepsObjects;
    found(start, "", kept ? Arrays.copyOfRange(json, from, to) : NO_BYTES);
  }

  /** Returns whether the path leads to one object, whose text is JSON. */
  boolean isObject() {
    return keepsObjects && matches == 1 && token == JsonToken.START_OBJECT;
  }

  /** Returns whether the path ended at empty arrays, and so rightly leads to nothing. */
  boolean isEmptyArray() {
    return matches == 0 && elements.isEmpty() && sawEmptyArray;
  }

  /** Returns the field's one value, or those of its array or elements. */
  long[] values(ValueReader reader) throws Unreadable {
    if (hasElements()) {
      return elementValues(reader);
    }
    if (matches == 1 && token == JsonToken.START_ARRAY) {
      return reader.array(array);
    }
    try {
      return new long[] {reader.one(text())};
    } catch (Unreadable e) {
      throw holdsObject() ? notAValue("holds a JSON object") : e;
    }
  }

  /** Returns the field's one text, or those of its array or elements. */
  List<String> texts() throws Unreadable {
    if (!hasElements()) {
      if (holdsObject()) {
        throw notAValue("holds a JSON object");
      }
      return matches == 1 && token == JsonToken.START_ARRAY
          ? TextValues.elements(array)
          : List.of(text());
    }
    List<String> texts = new ArrayList<>();
    for (Found element : checkedElements()) {
      if (element.token() == JsonToken.START_ARRAY) {
        texts.addAll(TextValues.elements(element.array()));
      } else {
        texts.add(element.text());
      }
    }
    return texts;
  }

  /** Returns whether the path leads to values through a {@code *}. */
  boolean hasElements() {
    return matches == 0 && (sawEmptyArray || !elements.isEmpty());
  }

  /** Returns a string's content, or a number or boolean as it was written. */
  String text() throws Unreadable {
    String found = textOrNull();
    if (found == null) {
      throw Unreadable.missing(match == null ? "is null" : "is empty");
    }
    return found;
  }

  /** Returns the one text, or null. Elements must all have the same. */
  public @Nullable String textOrNull() throws Unreadable {
    if (matches == 0 && !elements.isEmpty()) {
      List<String> distinct = texts().stream().distinct().toList();
      if (distinct.size() != 1) {
        throw Unreadable.malformed(
            "differs between the elements of one record, which can be in only one group: select a"
                + " field outside the array");
      }
      return distinct.get(0);
    }
    if (matches == 0) {
      throw match == null ? notAValue("is missing") : Unreadable.missing("is not found");
    }
    if (matches > 1) {
      throw ambiguous();
    }
    if (token.isStructStart()) {
      if (isObject()) {
        return SortedJson.of(array);
      }
      throw notAValue(token == JsonToken.START_OBJECT ? "is an object" : "is an array");
    }
    return token == JsonToken.VALUE_NULL ? null : text;
  }

  private void found(JsonToken kind, String written, byte[] json) {
    if (openElements == 0) {
      matches++;
      token = kind;
      text = written;
      array = json;
      return;
    }
    repeatedInElement |= foundInElement;
    foundInElement = true;
    if (kind != JsonToken.VALUE_NULL) {
      elements.add(new Found(kind, written, json));
    }
  }

  private long[] elementValues(ValueReader reader) throws Unreadable {
    LongStream.Builder values = LongStream.builder();
    List<String> texts = texts();
    for (int i = 0; i < texts.size(); i++) {
      values.add(reader.element(texts.get(i), i + 1));
    }
    return values.build().toArray();
  }

  private List<Found> checkedElements() throws Unreadable {
    if (repeatedInElement) {
      throw ambiguous();
    }
    for (Found element : elements) {
      if (element.token() == JsonToken.START_OBJECT) {
        throw notAValue("is an object");
      }
    }
    return elements;
  }

  private boolean holdsObject() {
    return matches == 1 && document.length > 0 && JsonLeaves.holdsObject(text);
  }

  private Unreadable notAValue(String problem) {
    return Unreadable.missing(problem + PathHints.suggest(document, path, source.option()));
  }

  private static Unreadable ambiguous() {
    return Unreadable.malformed(
        "matches more than one field: unless a name is repeated, a JSON Pointer such as"
            + " field:/a/b or field:/a.b tells them apart");
  }
}
