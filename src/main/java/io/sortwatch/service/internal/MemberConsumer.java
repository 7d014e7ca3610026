package io.sortwatch.service.internal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Streams' main consumer, with two duties that only a member of the group can do. It commits the
 * {@link StartOffsets} of the partitions that it is given. And it asks for one rebalance, where a
 * static member would be handed its old assignment and so never get a new monitor's topic.
 */
final class MemberConsumer implements InvocationHandler {
  private static final Logger LOG = LoggerFactory.getLogger(MemberConsumer.class);

  private final Consumer<byte[], byte[]> consumer;
  private final boolean pinsStarts;

  /** Where reading began, for partitions whose start the group has not taken yet. */
  private final Map<TopicPartition, OffsetAndMetadata> starts = new HashMap<>();

  private boolean owesRebalance;

  private MemberConsumer(
      Consumer<byte[], byte[]> consumer, boolean pinsStarts, boolean owesRebalance) {
    this.consumer = consumer;
    this.pinsStarts = pinsStarts;
    this.owesRebalance = owesRebalance;
  }

  /** Returns the consumer itself if its configuration calls for neither duty. */
  @SuppressWarnings("unchecked") // The proxy hands every call to a consumer of this type.
  static Consumer<byte[], byte[]> of(
      Consumer<byte[], byte[]> consumer, Map<String, Object> config, boolean namedMonitors) {
    boolean pins = StartOffsets.areNeeded(config);
    boolean rebalances =
        namedMonitors && config.get(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG) != null;
    return pins || rebalances
        ? (Consumer<byte[], byte[]>)
            Proxy.newProxyInstance(
                Consumer.class.getClassLoader(),
                new Class<?>[] {Consumer.class},
                new MemberConsumer(consumer, pins, rebalances))
        : consumer;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] args)
      throws Throwable {
    if (args != null && args.length == 2 && args[1] instanceof ConsumerRebalanceListener streams) {
      args[1] = new AssignmentListener(streams);
    }
    try {
      return method.invoke(consumer, args);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  /** A commit is refused if another rebalance has begun, and is tried again at the end of that. */
  private void pinStarts(Collection<TopicPartition> added) {
    starts.keySet().retainAll(consumer.assignment());
    Set<TopicPartition> doubtful = new HashSet<>(added);
    doubtful.addAll(starts.keySet());
    try {
      Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(doubtful);
      for (TopicPartition partition : doubtful) {
        if (committed.get(partition) == null) {
          starts.computeIfAbsent(
              partition, fresh -> new OffsetAndMetadata(consumer.position(fresh)));
        } else {
          starts.remove(partition);
        }
      }
      if (!starts.isEmpty()) {
        consumer.commitSync(starts);
        starts.clear();
      }
    } catch (RebalanceInProgressException | CommitFailedException e) {
      LOG.debug("The group did not take the offsets at which it starts.", e);
    } catch (TimeoutException e) {
      LOG.warn(
          "Some input partitions may have no committed offset. Until they do, a restart skips the"
              + " records that are waiting there, because of auto.offset.reset.");
    }
  }

  private final class AssignmentListener implements ConsumerRebalanceListener {
    private final ConsumerRebalanceListener streams;

    AssignmentListener(ConsumerRebalanceListener streams) {
      this.streams = streams;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> added) {
      if (pinsStarts && !(added.isEmpty() && starts.isEmpty())) {
        pinStarts(added);
      }
      streams.onPartitionsAssigned(added);
      if (owesRebalance) {
        owesRebalance = false;
        consumer.enforceRebalance("its monitors may have changed");
      }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      streams.onPartitionsRevoked(partitions);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
      streams.onPartitionsLost(partitions);
    }
  }
}
