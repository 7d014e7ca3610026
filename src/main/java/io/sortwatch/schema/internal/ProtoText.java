package io.sortwatch.schema.internal;

import static com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label.LABEL_OPTIONAL;
import static com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label.LABEL_REPEATED;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Field;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumConstantElement;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.GroupElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.OptionElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns {@code .proto} text into a descriptor, keeping only what reading needs.
 *
 * <p>The parser does not know editions. An edition's fields are declared as those of proto3 are, so
 * it is parsed as proto3, and each field whose absence can be told from 0 is made optional.
 */
final class ProtoText {
  private static final String COMMENT = "//.*+|/\\*(?s:.*?)\\*/";
  private static final String GAP = "(?:\\s|" + COMMENT + ")*+";
  private static final String NAME = "[A-Za-z_]\\w*+" + GAP;
  private static final String STRING = "\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'";
  private static final Pattern EDITION =
      Pattern.compile("\\A" + GAP + "(edition" + GAP + "=" + GAP + "[\"']\\d+[\"'])");

  /** What only editions have, none of which bears on reading. Group 1 is text to step over. */
  private static final Pattern EDITIONS_ONLY =
      Pattern.compile(
          String.join(
              "|",
              "(" + COMMENT + "|" + STRING + ")",
              "\\breserved\\b" + GAP + NAME + "(?:," + GAP + NAME + ")*+;",
              "\\b(?:export|local)\\s++(?=(?:message|enum)\\s++" + NAME + "\\{)",
              "(?<=\\bfeatures)\\.\\([\\w.]++\\)",
              "\\bimport\\s++option\\s*+(?:" + STRING + ")" + GAP + ";"));

  private static final Pattern MAP = Pattern.compile("map<\\s*(\\S+?)\\s*,\\s*(\\S+?)\\s*>");
  private static final Map<String, FieldDescriptorProto.Type> SCALARS =
      Stream.of(
              ("double float int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32"
                      + " sfixed64 bool string bytes")
                  .split(" "))
          .collect(
              Collectors.toUnmodifiableMap(
                  name -> name,
                  name ->
                      FieldDescriptorProto.Type.valueOf("TYPE_" + name.toUpperCase(Locale.ROOT))));

  private final boolean proto3;
  private final boolean edition;
  private final boolean presenceByDefault;

  private ProtoText(ProtoFileElement file, boolean edition) {
    this.proto3 = file.getSyntax() == Syntax.PROTO_3;
    this.edition = edition;
    this.presenceByDefault = edition && hasPresence(file.getOptions(), true);
  }

  static FileDescriptorProto parse(String text) throws BadSchemaException {
    Matcher edition = EDITION.matcher(text);
    boolean isEdition = edition.find();
    try {
      ProtoFileElement file =
          ProtoParser.Companion.parse(
              Location.get("schema"), isEdition ? asProto3(text, edition) : text);
      return new ProtoText(file, isEdition).file(file);
    } catch (RuntimeException e) {
      throw BadSchemaException.invalid("Protobuf", e);
    }
  }

  private static String asProto3(String text, Matcher edition) {
    return text.substring(0, edition.start(1))
        + "syntax = \"proto3\""
        + EDITIONS_ONLY.matcher(text.substring(edition.end())).replaceAll("$1");
  }

  private FileDescriptorProto file(ProtoFileElement file) {
    FileDescriptorProto.Builder built =
        FileDescriptorProto.newBuilder()
            .setSyntax(proto3 ? "proto3" : "proto2")
            .setPackage(Objects.requireNonNullElse(file.getPackageName(), ""))
            .addAllDependency(file.getImports())
            .addAllDependency(file.getPublicImports())
            .addAllDependency(file.getWeakImports());
    for (int i = 0; i < file.getPublicImports().size(); i++) {
      built.addPublicDependency(file.getImports().size() + i);
    }
    for (TypeElement type : file.getTypes()) {
      if (type instanceof MessageElement message) {
        built.addMessageType(message(message));
      } else if (type instanceof EnumElement values) {
        built.addEnumType(enumeration(values));
      }
    }
    return built.build();
  }

  private DescriptorProto message(MessageElement message) {
    DescriptorProto.Builder built = DescriptorProto.newBuilder().setName(message.getName());
    // A registry prints a map as this option on a message of its own.
    if (has(message.getOptions(), "map_entry", "true")) {
      built.getOptionsBuilder().setMapEntry(true);
    }
    for (TypeElement type : message.getNestedTypes()) {
      if (type instanceof MessageElement nested) {
        built.addNestedType(message(nested));
      } else if (type instanceof EnumElement values) {
        built.addEnumType(enumeration(values));
      }
    }
    for (OneOfElement oneOf : message.getOneOfs()) {
      int index = built.getOneofDeclCount();
      built.addOneofDeclBuilder().setName(oneOf.getName());
      oneOf.getFields().forEach(field -> built.addField(field(field, built).setOneofIndex(index)));
      oneOf.getGroups().forEach(group -> built.addField(group(group, built).setOneofIndex(index)));
    }
    for (FieldElement element : message.getFields()) {
      FieldDescriptorProto.Builder field = field(element, built);
      if (proto3 && field.getLabel() != LABEL_REPEATED && isOptional(element)) {
        field.setProto3Optional(true).setOneofIndex(built.getOneofDeclCount());
        built.addOneofDeclBuilder().setName("_optional_" + element.getName());
      }
      built.addField(field);
    }
    message.getGroups().forEach(group -> built.addField(group(group, built)));
    return built.build();
  }

  private boolean isOptional(FieldElement field) {
    return field.getLabel() == Field.Label.OPTIONAL
        || (edition && hasPresence(field.getOptions(), presenceByDefault));
  }

  private static FieldDescriptorProto.Builder field(
      FieldElement field, DescriptorProto.Builder parent) {
    FieldDescriptorProto.Builder built = untagged(field, parent);
    List<String> tags = values(field.getOptions(), "confluent.field_meta.tags");
    return tags.isEmpty() ? built : built.setOptions(FieldMeta.of(tags));
  }

  private static FieldDescriptorProto.Builder untagged(
      FieldElement field, DescriptorProto.Builder parent) {
    Matcher map = MAP.matcher(field.getType());
    if (!map.matches()) {
      return typed(field.getName(), field.getTag(), field.getType())
          .setLabel(field.getLabel() == Field.Label.REPEATED ? LABEL_REPEATED : LABEL_OPTIONAL);
    }
    DescriptorProto.Builder entry =
        DescriptorProto.newBuilder()
            .setName("_entry_" + field.getName())
            .addField(typed("key", 1, map.group(1)))
            .addField(typed("value", 2, map.group(2)));
    entry.getOptionsBuilder().setMapEntry(true);
    parent.addNestedType(entry);
    return typed(field.getName(), field.getTag(), entry.getName()).setLabel(LABEL_REPEATED);
  }

  private static FieldDescriptorProto.Builder group(
      GroupElement group, DescriptorProto.Builder parent) {
    DescriptorProto.Builder type = DescriptorProto.newBuilder().setName(group.getName());
    group.getFields().forEach(field -> type.addField(field(field, type)));
    parent.addNestedType(type);
    return typed(group.getName().toLowerCase(Locale.ROOT), group.getTag(), group.getName())
        .setType(FieldDescriptorProto.Type.TYPE_GROUP)
        .setLabel(group.getLabel() == Field.Label.REPEATED ? LABEL_REPEATED : LABEL_OPTIONAL);
  }

  private static FieldDescriptorProto.Builder typed(String name, int number, String type) {
    FieldDescriptorProto.Builder field =
        FieldDescriptorProto.newBuilder().setName(name).setNumber(number).setLabel(LABEL_OPTIONAL);
    FieldDescriptorProto.Type scalar = SCALARS.get(type);
    return scalar == null ? field.setTypeName(type) : field.setType(scalar);
  }

  private static EnumDescriptorProto enumeration(EnumElement values) {
    EnumDescriptorProto.Builder built = EnumDescriptorProto.newBuilder().setName(values.getName());
    for (EnumConstantElement constant : values.getConstants()) {
      built.addValueBuilder().setName(constant.getName()).setNumber(constant.getTag());
    }
    return built.build();
  }

  private static boolean hasPresence(List<OptionElement> options, boolean inherited) {
    String feature = "features.field_presence";
    return has(options, feature, "EXPLICIT") || (inherited && !has(options, feature, "IMPLICIT"));
  }

  private static boolean has(List<OptionElement> options, String name, String value) {
    return values(options, name).contains(value);
  }

  /**
   * Returns what an option is set to, whether it is written {@code a.b = 1} or {@code a = {b: 1}}.
   */
  private static List<String> values(List<OptionElement> options, String name) {
    return valuesIn(options, "", "." + name).toList();
  }

  private static Stream<String> valuesIn(Object value, String place, String wanted) {
    if (value instanceof OptionElement option) {
      return valuesIn(
          option.getValue(), place + "." + option.getName().replaceFirst("^\\.", ""), wanted);
    }
    if (value instanceof Map<?, ?> members) {
      return members.entrySet().stream()
          .flatMap(member -> valuesIn(member.getValue(), place + "." + member.getKey(), wanted));
    }
    if (value instanceof List<?> elements) {
      return elements.stream().flatMap(element -> valuesIn(element, place, wanted));
    }
    Object plain = value instanceof OptionElement.OptionPrimitive typed ? typed.getValue() : value;
    return place.equals(wanted) ? Stream.of(plain.toString()) : Stream.empty();
  }
}
