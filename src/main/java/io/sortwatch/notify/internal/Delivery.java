package io.sortwatch.notify.internal;

import io.sortwatch.report.DetailedAlert;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds alerts until the receiver has taken a message about them. */
final class Delivery {
  private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);

  private final Webhook webhook;
  private final Message message;
  private final Pace pace;
  private final NotifyMeters meters;
  private final LongSupplier clockMs;
  private Digest digest = new Digest();
  private long firstReadMs;
  private boolean withRecords = true;
  private boolean failing;

  Delivery(Webhook webhook, Message message, Pace pace, NotifyMeters meters, LongSupplier clockMs) {
    this.webhook = webhook;
    this.message = message;
    this.pace = pace;
    this.meters = meters;
    this.clockMs = clockMs;
  }

  void add(DetailedAlert alert) {
    if (isEmpty()) {
      firstReadMs = clockMs.getAsLong();
    }
    digest.add(alert);
    meters.pending = digest.size();
  }

  boolean isEmpty() {
    return digest.size() == 0;
  }

  /** Forgets what waits. Whoever sends next reads it again. */
  void clear() {
    digest = new Digest();
    meters.pending = 0;
    meters.receiverFailing = false;
  }

  void resume(long lastMessageAgeMs) {
    pace.resume(lastMessageAgeMs, clockMs.getAsLong());
  }

  /** Returns whether a message was due and was taken. */
  boolean postIfDue(boolean caughtUp) throws InterruptedException {
    if (isEmpty() || !pace.isDue(firstReadMs, caughtUp, clockMs.getAsLong())) {
      return false;
    }
    Webhook.Answer answer = webhook.post(message.json(digest, withRecords));
    pace.answered(answer, clockMs.getAsLong());
    if (answer.outcome() != Webhook.Outcome.TAKEN) {
      if (!failing) {
        LOG.warn(
            "The receiver of notifications {}. Alerts are kept, and will be tried until it takes them.",
            answer.reason());
      }
      failing = true;
      withRecords &= answer.outcome() != Webhook.Outcome.BAD_MESSAGE;
      meters.receiverFailing = true;
      meters.failures.incrementAndGet();
      return false;
    }
    if (failing) {
      LOG.info("The receiver of notifications takes them again.");
    }
    failing = false;
    withRecords = true;
    meters.messages.incrementAndGet();
    clear();
    return true;
  }
}
