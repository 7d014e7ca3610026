package io.sortwatch.notify.internal;

import static io.sortwatch.notify.internal.SampleAlerts.MESSAGE;
import static io.sortwatch.notify.internal.SampleAlerts.firing;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.MockReceiver;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real pace, on a simulated clock. */
class DeliveryTest {
  private final MockReceiver receiver = new MockReceiver();
  private final NotifyMeters meters = new NotifyMeters();
  private long second;
  private Delivery delivery = delivery(receiver.url(), Duration.ofSeconds(30));

  @AfterEach
  void stop() {
    receiver.close();
  }

  @Test
  void steadyAlertsMakeOneMessageAMinuteAndAllArrive() throws InterruptedException {
    List<Long> posts = new ArrayList<>();
    while (second <= 182) {
      delivery.add(firing("a", "k" + second));
      posts.addAll(triesUntil(second + 1));
    }

    assertThat(posts).containsExactly(2L, 62L, 122L, 182L);
    assertThat(receiver.alerts()).hasSize(183);
  }

  @ParameterizedTest
  @CsvSource({
    "503, , '[2, 3, 5, 9, 17, 33, 63, 93, 123]'",
    "429, soon, '[2, 3, 5, 9, 17, 33, 63, 93, 123]'",
    "429, 45, '[2, 47, 92]'",
    "429, 999999999999999, '[2]'",
    "404, , '[2, 62, 122]'",
    "307, , '[2, 62, 122]'"
  })
  void failedMessageIsKeptAndTriedAgain(int status, String retryAfter, String tries)
      throws InterruptedException {
    receiver.answer(status, "Retry-After", "" + retryAfter, "Location", receiver.url() + "/moved");
    delivery.add(firing("a", "first"));

    assertThat(triesUntil(130)).hasToString(tries).hasSize(receiver.requests());
    assertThat(meters.receiverFailing).isTrue();
    delivery.add(firing("a", "second"));
    receiver.recover();
    assertThat(triesUntil(1_000)).hasSize(1);
    assertThat(receiver.awaitGroups(2)).containsExactly("first", "second");
    assertThat(meters.receiverFailing).isFalse();
    assertThat(meters.pending).isZero();
  }

  @Test
  void retryAfterMayBeADate() throws InterruptedException {
    ZonedDateTime until = ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(10);
    receiver.answer(429, "Retry-After", DateTimeFormatter.RFC_1123_DATE_TIME.format(until));
    delivery.add(firing("a", "k"));

    assertThat(triesUntil(400)).hasSize(1);
    assertThat(triesUntil(604)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"400", "413"})
  void messageThatIsRefusedGoesWithoutItsRecords(int status) throws InterruptedException {
    receiver.answer(status);
    delivery.add(firing("a", "k"));
    triesUntil(3);
    receiver.recover();

    assertThat(triesUntil(100)).containsExactly(62L);
    assertThat(receiver.alerts()).isEmpty();
    assertThat(receiver.omitted()).isOne();
  }

  @Test
  void silentReceiverIsNotAskedTwiceInAMinute() throws InterruptedException {
    Semaphore done = new Semaphore(0);
    receiver.answer(exchange -> done.acquireUninterruptibly());
    delivery = delivery(receiver.url(), Duration.ofSeconds(1));
    delivery.add(firing("a", "k"));

    List<Long> tries = triesUntil(70);
    done.release(100);
    assertThat(tries).containsExactly(2L, 62L);
    assertThat(meters.pending).isOne();
  }

  @Test
  void receiverThatIsGoneIsTriedSoon() throws InterruptedException {
    receiver.close();
    delivery.add(firing("a", "k"));

    assertThat(triesUntil(10)).containsExactly(2L, 3L, 5L, 9L);
  }

  @Test
  void endlessResponseIsNotReadAndALoginIsSent() throws InterruptedException {
    AtomicReference<String> login = new AtomicReference<>();
    receiver.answer(
        exchange -> {
          login.set(exchange.getRequestHeaders().getFirst("Authorization"));
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(new byte[1 << 16]);
          }
        });
    delivery = delivery(receiver.url().replace("://", "://ann:p%40ss@"), Duration.ofSeconds(30));
    delivery.add(firing("a", "k"));
    triesUntil(3);

    assertThat(meters.messages).hasValue(1);
    assertThat(login).hasValue("Basic YW5uOnBAc3M=");
  }

  @ParameterizedTest
  @CsvSource({"20000, 40", "-3600000, 60", "61000, 2"})
  void newSenderKeepsThePace(long ageMs, long first) throws InterruptedException {
    delivery.resume(ageMs);
    delivery.add(firing("a", "k"));

    assertThat(triesUntil(100)).containsExactly(first);
  }

  private Delivery delivery(String url, Duration timeout) {
    return new Delivery(
        new Webhook(url, timeout), MESSAGE, new Pace(60_000), meters, () -> second * 1_000);
  }

  /** Returns the seconds in which it posted. */
  private List<Long> triesUntil(long end) throws InterruptedException {
    List<Long> tries = new ArrayList<>();
    for (; second < end; second++) {
      long failures = meters.failures.get();
      if (delivery.postIfDue(true) || meters.failures.get() > failures) {
        tries.add(second);
      }
    }
    return tries;
  }
}
