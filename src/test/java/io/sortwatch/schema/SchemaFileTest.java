package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.hex;
import static io.sortwatch.schema.Encoded.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.DurationProto;
import io.sortwatch.schema.internal.AvroContainer;
import io.sortwatch.schema.internal.DamagedContainerException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaFileTest {
  private static final Schema SEQ = new Schema.Parser().parse(Encoded.AVRO_SEQ);

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), json(text));
  }

  private static GenericData.Record seq(long value) {
    return new GenericRecordBuilder(SEQ).set("seq", value).build();
  }

  @Test
  void avroIsReadBareOrAsASingleObject() throws IOException {
    Decoding decoding = new Decoding(SchemaSettings.file(write("e.avsc", Encoded.AVRO_SEQ)));
    byte[] single = new BinaryMessageEncoder<>(GenericData.get(), SEQ).encode(seq(3)).array();

    assertThat(decoding.payload(hex("06"))).isEqualTo("{'seq':3}");
    assertThat(decoding.payload(single)).isEqualTo("{'seq':3}");
    single[4]++;
    assertThat(decoding.payload(single)).contains("another schema's fingerprint");
    assertThat(decoding.payload(Encoded.framed(1, "06"))).contains("--schema-registry");
  }

  @Test
  void protoFindsItsImportsFromARootAboveIt() throws IOException {
    write("shop/v1/e.proto", Encoded.PROTOBUF_SEQ);
    Path file =
        write(
            "shop/v1/m.proto",
            "syntax='proto3'; package shop; import 'shop/v1/e.proto';"
                + " message M { E e = 1; } message N { message In { int32 n = 1; } }");

    assertThat(new Decoding(SchemaSettings.file(file, "M")).payload(hex("0a020806")))
        .isEqualTo("{'e':{'seq':3}}");
    assertThat(new Decoding(SchemaSettings.file(file, "shop.N.In")).payload(hex("")))
        .isEqualTo("{'n':0}");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SchemaSettings.file(file))
        .withMessageEndingWith("has more than one message: pass --message shop.M or shop.N.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SchemaSettings.file(file, "X"))
        .withMessageContaining("has no message of that name");
  }

  @Test
  void descriptorSetIsRead() throws IOException {
    FileDescriptorProto duration = DurationProto.getDescriptor().toProto();
    FileDescriptorSet set =
        FileDescriptorSet.newBuilder()
            .addFile(duration.toBuilder().setName("own.proto").setPackage("own"))
            .build();
    Path file = Files.write(folder.resolve("set.pb"), set.toByteArray());

    assertThat(new Decoding(SchemaSettings.file(file)).payload(hex("0803")))
        .isEqualTo("{'seconds':3,'nanos':0}");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {"{'type':'nope'}, is not valid Avro", "message {, is not valid Protobuf"})
  void badSchemaIsOneSentence(String text, String problem) throws IOException {
    Path file = write("schema", text);

    assertThatThrownBy(() -> SchemaSettings.file(file))
        .isInstanceOf(IllegalArgumentException.class)
        .message()
        .contains(problem)
        .hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({"null", "deflate", "snappy", "zstandard", "bzip2"})
  void containerGivesEveryRecordOrSaysThatItIsCutShort(String codec) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Set<Integer> blockEnds = new HashSet<>();
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(SEQ))) {
      writer.setCodec(CodecFactory.fromString(codec)).create(SEQ, file);
      for (int i = 0; i < 30; i++) {
        if (i % 10 == 0) {
          blockEnds.add((int) writer.sync());
        }
        writer.append(seq(1000L * i));
      }
    }
    byte[] bytes = file.toByteArray();

    assertThat(AvroContainer.resembles(bytes)).isTrue();
    assertThat(records(bytes))
        .isEqualTo(IntStream.range(0, 30).mapToObj(i -> "{\"seq\":" + 1000 * i + "}").toList());
    for (int length = 4; length < bytes.length; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      if (!blockEnds.contains(length)) {
        assertThatExceptionOfType(DamagedContainerException.class)
            .isThrownBy(() -> records(cut))
            .withMessageContaining("cut short");
      }
    }
  }

  private static List<String> records(byte[] file) throws IOException {
    List<String> records = new ArrayList<>();
    AvroContainer.read(
        new ByteArrayInputStream(file), json -> records.add(new String(json, UTF_8)));
    return records;
  }

  @ParameterizedTest
  @CsvSource({"e.avsc, org.apache.avro:avro", "e.proto, com.google.protobuf:protobuf-java"})
  void missingLibraryIsNamed(String name, String dependency) throws Exception {
    Path file = write(name, name.endsWith("avsc") ? Encoded.AVRO_SEQ : Encoded.PROTOBUF_SEQ);
    URL[] path =
        Stream.of(SchemaSettings.class, JsonGenerator.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);

    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Method load = loader.loadClass(SchemaSettings.class.getName()).getMethod("file", Path.class);

      assertThatThrownBy(() -> load.invoke(null, file))
          .cause()
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining(dependency);
    }
  }
}
