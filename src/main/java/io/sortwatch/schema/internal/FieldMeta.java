package io.sortwatch.schema.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos.FieldOptions;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import java.util.ArrayList;
import java.util.List;

/** The tags in Confluent's Protobuf option {@code field_meta}, as a descriptor holds them. */
final class FieldMeta {
  private static final int OPTION_NUMBER = 1088;
  private static final int TAGS_NUMBER = 3;

  private FieldMeta() {}

  static FieldOptions of(List<String> tags) {
    UnknownFieldSet meta =
        holding(TAGS_NUMBER, tags.stream().map(ByteString::copyFromUtf8).toList());
    return FieldOptions.newBuilder()
        .setUnknownFields(holding(OPTION_NUMBER, List.of(meta.toByteString())))
        .build();
  }

  static List<String> tags(FieldDescriptor field) {
    List<String> tags = new ArrayList<>();
    for (ByteString meta : values(field.toProto().getOptions().getUnknownFields(), OPTION_NUMBER)) {
      try {
        values(UnknownFieldSet.parseFrom(meta), TAGS_NUMBER)
            .forEach(tag -> tags.add(tag.toStringUtf8()));
      } catch (InvalidProtocolBufferException e) {
        return List.of(); // Some other option has this number.
      }
    }
    return tags;
  }

  private static List<ByteString> values(UnknownFieldSet fields, int number) {
    return fields.getField(number).getLengthDelimitedList();
  }

  private static UnknownFieldSet holding(int number, List<ByteString> values) {
    UnknownFieldSet.Field.Builder field = UnknownFieldSet.Field.newBuilder();
    values.forEach(field::addLengthDelimited);
    return UnknownFieldSet.newBuilder().addField(number, field.build()).build();
  }
}
