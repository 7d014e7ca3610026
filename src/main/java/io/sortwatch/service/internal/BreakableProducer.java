package io.sortwatch.service.internal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/**
 * A producer whose commit another thread can break off.
 *
 * <p>Closing the producer by force ends every wait except the one in {@code
 * sendOffsetsToTransaction} with a request in flight. Only an interrupt ends that. The interrupt
 * must not reach the thread anywhere else, or it would cut short the closing of the stores.
 */
final class BreakableProducer implements InvocationHandler {
  private final Producer<byte[], byte[]> producer;
  private @Nullable Thread sendingOffsets;

  BreakableProducer(Producer<byte[], byte[]> producer) {
    this.producer = producer;
  }

  @SuppressWarnings("unchecked") // The proxy hands every call to a producer of this type.
  Producer<byte[], byte[]> asProducer() {
    return (Producer<byte[], byte[]>)
        Proxy.newProxyInstance(
            Producer.class.getClassLoader(), new Class<?>[] {Producer.class}, this);
  }

  void breakOff() {
    producer.close(Duration.ZERO);
    synchronized (this) {
      if (sendingOffsets != null) {
        sendingOffsets.interrupt();
      }
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] args)
      throws Throwable {
    boolean sendsOffsets = method.getName().equals("sendOffsetsToTransaction");
    if (sendsOffsets) {
      allowInterrupt();
    }
    try {
      return method.invoke(producer, args);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    } finally {
      if (sendsOffsets) {
        endInterrupt();
      }
    }
  }

  private synchronized void allowInterrupt() {
    sendingOffsets = Thread.currentThread();
  }

  private synchronized void endInterrupt() {
    sendingOffsets = null;
    Thread.interrupted();
  }
}
