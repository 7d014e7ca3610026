package io.sortwatch.schema.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import io.sortwatch.schema.internal.MessageIndexes.MessageBody;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which message of a Protobuf file a record is, and reads it. */
final class ProtobufDecoder implements BodyDecoder {
  /** A tag below this would have the field number 0. */
  private static final int SMALLEST_TAG = 8;

  private static final byte[] NOTHING_SELECTED = {'{', '}'};

  /** The messages of each file. There are several only if the schema is several public imports. */
  private final List<List<Descriptor>> files;

  private final List<Descriptor> topLevel;
  private final Map<String, List<Descriptor>> byName = new HashMap<>();
  private final @Nullable Descriptor chosen;

  private ProtobufDecoder(Collection<FileDescriptor> files, MessageChoice choice)
      throws BadSchemaException {
    if (files.isEmpty()) {
      throw new BadSchemaException("defines no message");
    }
    this.files = files.stream().map(FileDescriptor::getMessageTypes).toList();
    this.topLevel = this.files.stream().flatMap(List::stream).toList();
    // As in Apicurio's reader, a name is a top-level message's before it is a nested one's.
    byName.putAll(withNested(topLevel).collect(groupingBy(Descriptor::getName)));
    byName.putAll(withNested(topLevel).collect(groupingBy(Descriptor::getFullName)));
    byName.putAll(topLevel.stream().collect(groupingBy(Descriptor::getName)));

    List<Descriptor> all = choice.name() == null ? topLevel : withNested(topLevel).toList();
    boolean applies =
        choice.required() || all.stream().anyMatch(message -> choice.names(message.getFullName()));
    this.chosen = applies ? choice.among(all, Descriptor::getFullName) : null;
  }

  static ProtobufDecoder parse(
      String schema, Function<String, @Nullable String> imports, MessageChoice choice)
      throws BadSchemaException {
    ProtoFiles files =
        new ProtoFiles(
            name -> {
              String imported = imports.apply(name);
              return imported == null ? null : ProtoFiles.parse(imported);
            });
    try {
      return new ProtobufDecoder(
          files.withMessages(files.link("the schema", ProtoFiles.parse(schema))), choice);
    } catch (IllegalArgumentException | StackOverflowError e) {
      throw BadSchemaException.invalid("Protobuf", e);
    }
  }

  static ProtobufDecoder parseSet(byte[] set, MessageChoice choice) throws BadSchemaException {
    try {
      Map<String, FileDescriptorProto> byName = new LinkedHashMap<>();
      FileDescriptorSet.parseFrom(set).getFileList().forEach(f -> byName.put(f.getName(), f));
      Set<String> imported = new HashSet<>();
      byName.values().forEach(file -> imported.addAll(file.getDependencyList()));
      ProtoFiles files = new ProtoFiles(byName::get);
      Set<FileDescriptor> roots = new LinkedHashSet<>();
      for (FileDescriptorProto file : byName.values()) {
        if (choice.name() != null || !imported.contains(file.getName())) {
          roots.addAll(files.withMessages(files.link(file.getName(), file)));
        }
      }
      return new ProtobufDecoder(roots, choice);
    } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
      throw BadSchemaException.invalid("as a descriptor set", e);
    }
  }

  private static Stream<Descriptor> withNested(List<Descriptor> messages) {
    return messages.stream()
        .filter(message -> !message.getOptions().getMapEntry())
        .flatMap(m -> Stream.concat(Stream.of(m), withNested(m.getNestedTypes())));
  }

  @Override
  public byte[] bare(byte[] payload, JsonOutput out) throws UndecodableException {
    return ProtobufWalk.decode(requireNonNull(chosen), payload, 0, out);
  }

  @Override
  public byte[] framed(Frame frame, JsonOutput out) throws UndecodableException {
    byte[] bytes = frame.bytes();
    int from = frame.from();
    byte[] header = frame.headerIndexes();
    if (header != null) {
      List<MessageBody> named =
          byIndexes(header, 0).stream()
              .filter(candidate -> candidate.from() == header.length)
              .map(candidate -> new MessageBody(candidate.message(), from))
              .toList();
      return header.length == 0 ? unindexed(bytes, from, out) : indexed(named, bytes, out);
    }
    if (from < bytes.length && bytes[from] == 0 && files.size() == 1) {
      return ProtobufWalk.decode(topLevel.get(0), bytes, from + 1, out);
    }
    ApicurioRef ref = ApicurioRef.read(bytes, from);
    List<Descriptor> referred = ref == null ? null : byName.get(ref.name());
    if (ref != null && referred != null) {
      return indexed(after(ref, referred, bytes), bytes, out);
    }
    List<MessageBody> named = byIndexes(bytes, from);
    try {
      return mustBeIndexes(bytes, from) || !fitting(named, bytes).isEmpty()
          ? indexed(named, bytes, out)
          : unindexed(bytes, from, out);
    } catch (UndecodableException e) {
      throw ref == null
          ? e
          : UndecodableException.malformed(
              "names its Protobuf message as Apicurio does, but its schema has none of that name:"
                  + " check that the producer and --schema-registry use the same kind of id");
    }
  }

  /** Apicurio can be set to write indexes too, after the name. */
  private List<MessageBody> after(ApicurioRef ref, List<Descriptor> referred, byte[] bytes) {
    return mustBeIndexes(bytes, ref.end())
        ? byIndexes(bytes, ref.end()).stream().filter(c -> referred.contains(c.message())).toList()
        : referred.stream().map(message -> new MessageBody(message, ref.end())).toList();
  }

  private static boolean mustBeIndexes(byte[] bytes, int from) {
    return from < bytes.length && (bytes[from] & 0xFF) < SMALLEST_TAG;
  }

  private List<MessageBody> byIndexes(byte[] bytes, int from) {
    return files.stream()
        .flatMap(messages -> MessageIndexes.read(messages, bytes, from).stream())
        .distinct()
        .toList();
  }

  private byte[] indexed(List<MessageBody> named, byte[] bytes, JsonOutput out)
      throws UndecodableException {
    if (named.isEmpty()) {
      throw UndecodableException.malformed(
          "has Protobuf message indexes that name no message of its schema");
    }
    List<MessageBody> candidates = named.size() == 1 ? named : fitting(named, bytes);
    for (MessageBody candidate : candidates) {
      if (candidate.message().equals(chosen)) {
        return decode(candidate, bytes, out);
      }
    }
    return agreed(candidates, bytes, out, false);
  }

  /**
   * With no indexes, the record is one of the messages that it fits. The producer's default is the
   * first. A message with none of the selected fields is not what the user has in mind.
   */
  private byte[] unindexed(byte[] bytes, int from, JsonOutput out) throws UndecodableException {
    List<Descriptor> messages = chosen == null ? topLevel : List.of(chosen);
    List<MessageBody> candidates =
        fitting(messages.stream().map(message -> new MessageBody(message, from)).toList(), bytes);
    return out.wantsEverything() && !candidates.isEmpty()
        ? decode(candidates.get(0), bytes, out)
        : agreed(candidates, bytes, out, true);
  }

  /** Returns the JSON if it is the same whichever of the candidates the record is. */
  private byte[] agreed(
      List<MessageBody> candidates, byte[] bytes, JsonOutput out, boolean ignoreEmpty)
      throws UndecodableException {
    if (candidates.isEmpty()) {
      throw ProtobufWalk.misfit();
    }
    byte[] agreed = null;
    for (MessageBody candidate : candidates) {
      byte[] json = decode(candidate, bytes, out);
      if (ignoreEmpty && Arrays.equals(json, NOTHING_SELECTED)) {
        continue;
      }
      if (agreed != null && !Arrays.equals(agreed, json)) {
        throw UndecodableException.malformed(
            "fits more than one Protobuf message, and its indexes do not tell which: pass --message"
                + " "
                + MessageChoice.list(candidates.stream().map(c -> c.message().getFullName())));
      }
      agreed = json;
    }
    return agreed == null ? NOTHING_SELECTED.clone() : agreed;
  }

  private static List<MessageBody> fitting(List<MessageBody> candidates, byte[] bytes) {
    return candidates.stream()
        .filter(candidate -> ProtobufWalk.fits(candidate.message(), bytes, candidate.from()))
        .toList();
  }

  private static byte[] decode(MessageBody candidate, byte[] bytes, JsonOutput out)
      throws UndecodableException {
    return ProtobufWalk.decode(candidate.message(), bytes, candidate.from(), out);
  }
}
