package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Image;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A login module in a jar of its own, added with {@code SORTWATCH_CLASSPATH}. */
class AddedJarIT {
  private static final String LOGIN =
      """
      package vendor;
      public class Login extends org.apache.kafka.common.security.scram.ScramLoginModule {}
      """;

  private static SecuredBroker secured;
  private static Path jars;

  @BeforeAll
  static void buildJarAndStartBroker() throws IOException {
    Path build = TestBroker.scratch();
    jars = Files.createDirectory(build.resolve("added jars"));
    Path source = Files.writeString(build.resolve("Login.java"), LOGIN);
    tool("javac", "-proc:none", "-cp", "target/sortwatch.jar", "-d", "" + build, "" + source);
    tool("jar", "cf", "" + jars.resolve("login.jar"), "-C", "" + build, "vendor");
    secured = new SecuredBroker();
  }

  @AfterAll
  static void stopBroker() {
    secured.close();
  }

  @Test
  void launcherLogsInWithTheAddedClass() throws Exception {
    assertLogsIn(List.of("bin/sortwatch"), jars + File.separator + "*");
  }

  @Test
  void imageLogsInWithTheAddedClass() throws Exception {
    assertLogsIn(Image.instruction("ENTRYPOINT"), "" + jars.resolve("login.jar"));
  }

  @Test
  void missingClassIsNamedWithTheWayToAddIt() throws IOException {
    try (TestProcess replay = replay(List.of("bin/sortwatch"), "", "none")) {
      assertThat(replay.awaitRefusal()).contains("vendor.Login", "SORTWATCH_CLASSPATH");
    }
  }

  private static void assertLogsIn(List<String> program, String classPath) throws Exception {
    String topic = secured.asOwner().newTopic("in", 1);
    secured.addUser(topic, List.of(SecuredBroker.acl(topic, "Topic", topic, false, "Write")));
    try (TestProcess replay = replay(program, classPath, topic);
        TopicReader<String> sent = secured.asOwner().reader(topic, new StringDeserializer())) {
      assertThat(replay.awaitExit(Duration.ofSeconds(90))).as(replay.stderr()).isZero();
      assertThat(sent.all()).containsExactly("7");
    }
  }

  /** Sends one value to a topic, as the user of the same name. */
  private static TestProcess replay(List<String> program, String classPath, String topic)
      throws IOException {
    Path file = Files.writeString(TestBroker.scratch().resolve("one value.txt"), "7\n");
    List<String> command = new ArrayList<>(program);
    command.addAll(List.of("replay", "" + file, "--topic", topic));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(secured.login("vendor.Login", topic));
    builder.environment().put("SORTWATCH_CLASSPATH", classPath);
    builder.environment().put("SORTWATCH_JAVA_OPTS", String.join(" ", TestProcess.QUICK_JVM));
    return TestProcess.start(builder);
  }

  private static void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
