package io.sortwatch.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.BindException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HttpServiceTest {
  @AutoClose private final Metrics metrics = new Metrics();

  @AutoClose
  private final Feed feed = Feed.start(Map.of("security.protocol", "s3cret"), "a", "b", "c");

  @AutoClose private final HttpService service = HttpService.bind(Web.loopback(0));

  HttpServiceTest() throws IOException {}

  @Test
  void isLiveButNotReadyUntilStarted() throws Exception {
    assertThat(get("health/live").statusCode()).isEqualTo(200);
    assertThat(get("health/ready").statusCode()).isEqualTo(503);

    service.start(metrics, Web.HEALTHY, feed);

    assertThat(get("health/ready").statusCode()).isEqualTo(200);
  }

  @Test
  void aFailingCheckGivesItsReason() throws Exception {
    service.start(metrics, new Web.FixedHealth(Optional.of("Dead."), Optional.of("Busy.")), feed);

    assertThat(get("health/live"))
        .matches(r -> r.statusCode() == 503 && r.body().equals("Dead.\n"));
    assertThat(get("health/ready"))
        .matches(r -> r.statusCode() == 503 && r.body().equals("Busy.\n"));
  }

  @Test
  void onlyReadsAndOnlyItsOwnPaths() throws Exception {
    service.start(metrics, Web.HEALTHY, feed);

    assertThat(get("metrics").body()).contains("jvm_memory_used_bytes");
    assertThat(get("").headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'");
    assertThat(Web.send("HEAD", service.address()).statusCode()).isEqualTo(200);
    assertThat(Web.send("POST", service.address()).statusCode()).isEqualTo(405);
    assertThat(get("Routes.class").statusCode()).isEqualTo(404);
  }

  @Test
  void aClientSettingThatKafkaRefusesIsNotQuotedToThePage() throws Exception {
    service.start(metrics, Web.HEALTHY, feed);

    String body = await().until(() -> get("page.json").body(), b -> b.contains("UNREACHABLE"));

    assertThat(body).doesNotContain("s3cret");
  }

  @Test
  void aPortInUseFailsAtOnceAndIsFreeAfterClosing() throws Exception {
    int port;
    try (HttpService first = HttpService.bind(Web.loopback(0))) {
      port = first.address().getPort();
      assertThatThrownBy(() -> HttpService.bind(Web.loopback(port)))
          .isInstanceOf(BindException.class);
    }
    try (HttpService second = HttpService.bind(Web.loopback(port))) {
      assertThat(second.address()).hasToString("http://127.0.0.1:" + port + "/");
    }
  }

  @Test
  void onLoopbackItAnswersOnlyToLoopbackNames() throws Exception {
    assertThat(statusFor("localhost:9464")).isEqualTo("200");
    assertThat(statusFor("[::1]:9464")).isEqualTo("200");
    assertThat(statusFor("site.example")).isEqualTo("403");
  }

  @Test
  void clientsThatStallDoNotHoldUpAHealthCheck() throws Exception {
    List<Socket> stalled = new ArrayList<>();
    try {
      for (int i = 0; i < 20; i++) {
        stalled.add(connect("GET /metr"));
      }
      assertThat(statusFor("localhost")).isEqualTo("200");
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  private String statusFor(String host) throws IOException {
    try (Socket socket = connect("GET /health/live HTTP/1.1\r\nHost: " + host + "\r\n\r\n")) {
      return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
    }
  }

  private Socket connect(String request) throws IOException {
    Socket socket = new Socket(service.address().getHost(), service.address().getPort());
    socket.setSoTimeout(5000);
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  private HttpResponse<String> get(String path) throws Exception {
    return Web.get(service.address().resolve(path));
  }
}
