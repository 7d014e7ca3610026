package io.sortwatch.notify.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.text.internal.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import javax.net.ssl.SSLException;

/**
 * The receiver. Its URL is a secret, and an exception or a response may quote it, so nothing of
 * either leaves this class but a status code.
 */
public final class Webhook {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** How a post went. */
  enum Outcome {
    TAKEN,
    /** It did not arrive, and may soon. */
    UNAVAILABLE,
    /** It may have arrived, so another soon after could be one too many. */
    UNANSWERED,
    /** It will not be taken until someone acts. */
    REFUSED,
    /** The message itself may be at fault, so the records must not hold up its text for ever. */
    BAD_MESSAGE
  }

  /** The reason ends a sentence that starts "The receiver". */
  record Answer(Outcome outcome, String reason, long retryAfterMs) {}

  private final HttpRequest.Builder request;
  private final HttpClient client;

  Webhook(String url, Duration timeout) {
    request = request(url).timeout(timeout).header("Content-Type", "application/json");
    client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(timeout.dividedBy(2))
            .build();
  }

  /** Checks the URL's form, and sends nothing. */
  public static Webhook at(String url) {
    return new Webhook(url, TIMEOUT);
  }

  Answer post(byte[] json) throws InterruptedException {
    try {
      HttpResponse<InputStream> response =
          client.send(
              request.copy().POST(HttpRequest.BodyPublishers.ofByteArray(json)).build(),
              HttpResponse.BodyHandlers.ofInputStream());
      // The body is not read, so it can be neither too long nor too slow.
      response.body().close();
      String retryAfter = response.headers().firstValue("Retry-After").orElse("");
      return answer(response.statusCode(), waitMs(retryAfter));
    } catch (ConnectException | HttpConnectTimeoutException e) {
      return new Answer(Outcome.UNAVAILABLE, "cannot be reached", 0);
    } catch (HttpTimeoutException e) {
      return new Answer(Outcome.UNANSWERED, "did not answer in time", 0);
    } catch (SSLException e) {
      return new Answer(
          Outcome.REFUSED, "failed at TLS: check that Java trusts its certificate", 0);
    } catch (IOException | IllegalArgumentException e) {
      return new Answer(Outcome.UNANSWERED, "gave no valid answer", 0);
    }
  }

  private static Answer answer(int status, long retryAfterMs) {
    String reason = "answered " + status;
    if (status / 100 == 2) {
      return new Answer(Outcome.TAKEN, reason, 0);
    }
    if (status >= 500 || status == 408 || status == 429) {
      return new Answer(Outcome.UNAVAILABLE, reason, retryAfterMs);
    }
    if (status == 400 || status == 413) {
      return new Answer(
          Outcome.BAD_MESSAGE,
          reason + ", so it will get the text alone: check --notify",
          retryAfterMs);
    }
    String fix =
        status / 100 == 3 ? ", a redirect: give --notify the final URL" : ": check --notify";
    return new Answer(Outcome.REFUSED, reason + fix, retryAfterMs);
  }

  /** Reads a number of seconds or a date. Anything else asks for no wait. */
  private static long waitMs(String retryAfter) {
    if (retryAfter.matches("\\d{1,15}")) {
      return Long.parseLong(retryAfter) * 1_000;
    }
    try {
      ZonedDateTime until = ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME);
      return Duration.between(Instant.now(), until).toMillis();
    } catch (DateTimeParseException e) {
      return 0;
    }
  }

  private static HttpRequest.Builder request(String url) {
    try {
      URI uri = new URI(url.strip());
      HttpRequest.Builder request = HttpRequest.newBuilder(uri);
      if (uri.getPort() > 65_535) {
        throw malformed();
      }
      if (uri.getUserInfo() != null) {
        byte[] login = uri.getUserInfo().getBytes(UTF_8);
        request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
      }
      return request;
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw malformed();
    }
  }

  private static Failure malformed() {
    return Failure.usage(
        "--notify takes an http or https URL, with no space in it and no underscore in its host."
            + " What was given is not shown, as it may be a secret.");
  }
}
