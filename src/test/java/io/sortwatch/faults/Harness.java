package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.internals.Topic;

/**
 * Runs Sortwatch as separate processes under steady load, injects faults, and then has {@link
 * Audit} recompute everything from the input log. The seed decides the traffic and the choices; the
 * exact moment that a signal lands is the operating system's.
 */
final class Harness implements AutoCloseable {
  private static final int BURST_KEYS = 60_000;
  private static final int TRIES = 5;

  private final String topic = TestBroker.unique("in");
  private final String otherTopic = TestBroker.unique("other");
  private final BrokerProcess brokers;
  private final Deployment app;
  private final Group group;

  /** Those of the two monitors of the first topic. */
  private final List<Audit> audits;

  private final Audit otherAudit;
  private final Load otherLoad;
  private final Random random;
  private final List<Path> patches;
  private final int recordsPerSecond;
  private Instance main;
  private Load load;
  private long sentToEarlierTopics;
  private long epochMs = 1_700_000_000_000L;

  Harness(long seed, int brokerCount, int recordsPerSecond, List<Path> patches) throws IOException {
    this.brokers = new BrokerProcess(TestProcess.QUICK_JVM, brokerCount);
    this.app = Deployment.on(brokers.client());
    this.group = new Group(app, topic, brokerCount);
    this.audits =
        List.of(
            new Audit(app, null, topic, Load.RULES),
            new Audit(app, "twin", topic, Load.TWIN_RULES));
    this.otherAudit = new Audit(app, "other", otherTopic, Load.RULES);
    try (Group other = new Group(app, otherTopic, brokerCount)) {
      other.createTopic();
    }
    this.otherLoad = new Load(app.broker(), otherTopic, seed + 1, recordsPerSecond / 5, epochMs);
    group.createTopic();
    this.random = new Random(seed);
    this.patches = patches;
    this.recordsPerSecond = recordsPerSecond;
    this.load = new Load(app.broker(), topic, seed, recordsPerSecond, epochMs);
    this.main = newInstance().start(1, 0);
  }

  /** Returns an audit of each monitor, the unnamed one first. */
  List<Audit> run(List<Fault> faults, long leastRecords) throws Exception {
    group.awaitWorking(main);
    for (Fault fault : faults) {
      long started = System.nanoTime();
      Pause.of(Duration.ofMillis(random.nextInt(1_000)));
      inject(fault);
      group.awaitWorking(main);
      System.out.printf(
          "%-42s working again after %2d s, %,d records sent%n",
          fault, (System.nanoTime() - started) / 1_000_000_000, sent());
    }
    while (sent() < leastRecords) {
      group.awaitWorking(main);
    }
    load.close();
    otherLoad.close();
    group.awaitWorking(main);
    List<Audit> all = Stream.concat(audits.stream(), Stream.of(otherAudit)).toList();
    all.forEach(Audit::readInput);
    all.forEach(Audit::awaitLastWindows);
    main.terminate();
    return all.stream().map(Audit::check).toList();
  }

  @Override
  public void close() {
    main.close();
    load.close();
    otherLoad.close();
    group.close();
    brokers.close();
  }

  private void inject(Fault fault) throws Exception {
    switch (fault) {
      case KILL_BETWEEN_COMMITS -> {
        kill(fault);
        restart();
      }
      case KILL_DURING_A_LARGE_CLOSE -> killDuringLargeClose(fault);
      case DELETE_STATE_AND_KILL_DURING_THE_RESTORE -> killDuringRestore(fault);
      case TERMINATE -> {
        terminate(fault);
        restart();
      }
      case LATE_RECORD_FIRST_AFTER_A_RESTART -> restartOnLateRecords(fault);
      case PAUSE_PAST_THE_SESSION_TIMEOUT -> pause(fault);
      case SCALE_OUT_AND_BACK_WITH_STANDBYS -> scale(fault);
      case LOSE_EVERY_INSTANCE_BUT_ONE -> loseEveryInstanceButOne(fault);
      case KILL_THE_BROKER -> {
        if (brokers.count() == 1) {
          killTheOnlyBroker(fault);
        } else {
          killEachLeader(fault);
        }
      }
      case TRUNCATE_THE_LOG -> truncate(fault, false);
      case TRUNCATE_THE_LOG_WHILE_STOPPED -> truncate(fault, true);
      case DELETE_THE_GROUP -> {
        terminate(fault);
        group.delete();
        restart();
      }
      case REWIND_THE_OFFSETS -> {
        terminate(fault);
        group.rewind(random);
        restart();
        main.process().awaitStderr("were lost or rewound");
      }
      case RETURN_TO_A_STALE_STATE_DIRECTORY -> returnToStaleState(fault);
      case DELETE_THE_TOPIC_AND_CREATE_IT_AGAIN -> replaceTopic(fault);
    }
  }

  /** Kills on seeing the first result of a huge window, which is not yet committed. */
  private void killDuringLargeClose(Fault fault) throws Exception {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      String prefix = "burst-" + audits.get(0).hits() + "-";
      try (TopicReader<Boolean> dirty = burstResults(prefix, "read_uncommitted");
          TopicReader<Boolean> clean = burstResults(prefix, "read_committed")) {
        dirty.all();
        load.sendBurst(random.nextInt(Load.PARTITIONS), prefix, BURST_KEYS);
        dirty.await(seen -> seen.contains(true));
        kill(fault);
        long published = clean.all().stream().filter(ours -> ours).count();
        restart();
        if (published < BURST_KEYS) {
          return;
        }
      }
      group.awaitWorking(main);
    }
    throw new AssertionError("No kill landed during the close");
  }

  private void killDuringRestore(Fault fault) throws Exception {
    kill(fault);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      main.deleteState();
      restart();
      main.process().awaitStderr("Restoring partition");
      kill(fault);
      String log = main.process().stderr();
      if (log.split("Restoring partition").length > log.split("Restored partition").length) {
        restart();
        return;
      }
    }
    throw new AssertionError("No kill landed during the restore");
  }

  private void restartOnLateRecords(Fault fault) throws Exception {
    load.pause();
    group.awaitWorking(main);
    kill(fault);
    assertThat(group.committed()).isEqualTo(group.ends());
    load.sendLate();
    load.resume();
    restart();
  }

  private void pause(Fault fault) throws Exception {
    try (Instance successor = newInstance()) {
      main.process().signal("STOP");
      hit(fault);
      group.awaitWorking(successor.start(1, 0));
      main.process().signal("CONT");
      group.awaitWorking(main, successor);
      successor.terminate();
    }
  }

  private void scale(Fault fault) throws Exception {
    main.terminate();
    main.start(2, 1);
    try (Instance second = newInstance().start(1, 1);
        Instance third = newInstance().start(1, 1)) {
      hit(fault);
      group.awaitWorking(main, second, third);
      second.terminate();
      third.kill();
      hit(fault);
    }
  }

  /** The survivor is a newcomer, so it has only the changelog for the others' partitions. */
  private void loseEveryInstanceButOne(Fault fault) throws Exception {
    try (Instance first = main;
        Instance second = newInstance().start(1, 0)) {
      main = newInstance().start(1, 0);
      group.awaitWorking(first, second, main);
      first.kill();
      second.kill();
      hit(fault);
    }
  }

  private void killTheOnlyBroker(Fault fault) throws Exception {
    hit(fault);
    brokers.killAll();
    Pause.of(Instance.IDLE_CLOSE.plusSeconds(1));
    brokers.start();
  }

  /** Sortwatch must carry on while each is down. Kafka's own two topics have one partition each. */
  private void killEachLeader(Fault fault) throws Exception {
    try (Leaders leaders = new Leaders(brokers)) {
      for (String led :
          List.of(
              topic,
              app.changelogTopic(),
              app.resultsTopic(),
              Topic.GROUP_METADATA_TOPIC_NAME,
              Topic.TRANSACTION_STATE_TOPIC_NAME)) {
        leaders.awaitRecovery();
        int leader = leaders.of(led);
        hit(fault);
        brokers.kill(leader);
        group.awaitWorking(main);
        System.out.printf("  Working without broker %d, which led %s%n", leader, led);
        brokers.start();
      }
      leaders.awaitRecovery();
    }
  }

  /**
   * One partition loses nothing, one a batch, one a quarter and one three quarters of its records.
   * A stopped instance finds the second longer than it was, and the last still shorter.
   */
  private void truncate(Fault fault, boolean stopped) throws Exception {
    load.pause();
    group.awaitWorking(main);
    hit(fault);
    Map<TopicPartition, Long> counted = group.committed();
    assertThat(counted).isEqualTo(group.ends());
    List<TopicPartition> inputs = new ArrayList<>();
    for (int partition = 0; partition < Load.PARTITIONS; partition++) {
      inputs.add(new TopicPartition(topic, partition));
    }
    Collections.shuffle(inputs, random);
    if (stopped) {
      main.terminate();
    }
    int oldLogLength = stopped ? 0 : main.process().stderr().length();

    brokers.killAll();
    Map<TopicPartition, Long> toPass = new HashMap<>(counted);
    cut(inputs.get(1), counted.get(inputs.get(1)) - 1);
    toPass.put(inputs.get(2), cut(inputs.get(2), counted.get(inputs.get(2)) * 3 / 4));
    toPass.put(inputs.get(3), cut(inputs.get(3), counted.get(inputs.get(3)) / 4));
    brokers.start();
    load.resume();
    group.awaitEndsPast(toPass);
    if (stopped) {
      load.pause();
      assertThat(group.ends().get(inputs.get(3))).isLessThan(counted.get(inputs.get(3)));
      restart();
    }
    group.awaitCommitsOtherThan(counted, main);
    load.resume();

    String log = main.process().stderr().substring(oldLogLength);
    inputs.forEach(input -> audits.get(0).noteWarnings(input, !input.equals(inputs.get(0)), log));
  }

  /** Returns the partition's new end, at or a little before the offset. */
  private long cut(TopicPartition input, long offset) throws IOException {
    List<InputRecord> tail = LogTail.cut(brokers.logDirectories(), input, offset);
    audits.forEach(audit -> audit.noteLost(input, tail));
    return tail.get(0).offset();
  }

  /** Another instance closes the windows that this one left open, and their tombstones expire. */
  private void returnToStaleState(Fault fault) throws Exception {
    terminate(fault);
    try (HastyCompaction compaction = new HastyCompaction(app);
        Instance successor = newInstance().start(1, 0)) {
      group.awaitWorking(successor);
      compaction.awaitTombstonesGone();
      successor.terminate();
      restart();
      group.awaitWorking(main);
    }
  }

  /** The new topic's offsets start again, and its times are older than the old one's clock. */
  private void replaceTopic(Fault fault) throws Exception {
    load.close();
    group.awaitWorking(main);
    terminate(fault);
    audits.forEach(Audit::readInput);
    group.replaceTopic();
    epochMs -= Duration.ofDays(1).toMillis();
    sentToEarlierTopics += load.sent();
    load = new Load(app.broker(), topic, random.nextLong(), recordsPerSecond, epochMs);
    restart();
  }

  private Instance newInstance() {
    return new Instance(app, topic, otherTopic, brokers.count(), patches);
  }

  private long sent() {
    return sentToEarlierTopics + load.sent();
  }

  private void terminate(Fault fault) throws Exception {
    main.terminate();
    hit(fault);
  }

  private void kill(Fault fault) throws Exception {
    main.kill();
    hit(fault);
  }

  private void restart() {
    main.start(1 + random.nextInt(2), random.nextInt(2));
  }

  private void hit(Fault fault) throws Exception {
    Map<TopicPartition, Long> committed = group.committed();
    audits.forEach(audit -> audit.noteHit(fault, committed));
  }

  private TopicReader<Boolean> burstResults(String prefix, String isolation) {
    return app.broker()
        .reader(
            app.resultsTopic(),
            isolation,
            (name, json) -> {
              String text = new String(json, StandardCharsets.UTF_8);
              return text.contains(prefix) && !text.contains("\"monitor\"");
            });
  }
}
