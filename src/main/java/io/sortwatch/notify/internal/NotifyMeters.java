package io.sortwatch.notify.internal;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.concurrent.atomic.AtomicLong;

/** What the notifier's thread tells Prometheus. */
final class NotifyMeters implements MeterBinder {
  final AtomicLong messages = new AtomicLong();
  final AtomicLong failures = new AtomicLong();
  volatile long pending;
  volatile boolean receiverFailing;
  volatile boolean readingFailing;
  volatile boolean sender;

  @Override
  public void bindTo(MeterRegistry registry) {
    FunctionCounter.builder("sortwatch.notify.messages", messages, AtomicLong::doubleValue)
        .description("Messages that the receiver took.")
        .register(registry);
    FunctionCounter.builder("sortwatch.notify.failures", failures, AtomicLong::doubleValue)
        .description("Failed tries to post a message, or to read the alerts.")
        .register(registry);
    Gauge.builder("sortwatch.notify.pending.alerts", () -> pending)
        .description("Alerts that wait for the next message.")
        .register(registry);
    Gauge.builder("sortwatch.notify.failing", () -> receiverFailing || readingFailing ? 1 : 0)
        .description("1 while this instance cannot deliver alerts.")
        .register(registry);
    Gauge.builder("sortwatch.notify.sender", () -> sender ? 1 : 0)
        .description("1 on the instance that sends.")
        .register(registry);
  }
}
