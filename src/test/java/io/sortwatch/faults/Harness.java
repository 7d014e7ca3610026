package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/**
 * Runs Sortwatch as separate processes under steady load, injects faults, and then has {@link
 * Audit} recompute everything from the input log. The seed decides the traffic and the choices; the
 * exact moment that a signal lands is the operating system's.
 */
final class Harness implements AutoCloseable {
  private static final int BURST_KEYS = 60_000;
  private static final int TRIES = 5;

  private final BrokerProcess broker = new BrokerProcess(TestProcess.QUICK_JVM);
  private final Deployment app = Deployment.on(broker.client());
  private final String topic = app.broker().newTopic("in", Load.PARTITIONS);
  private final Group group = new Group(app, topic);
  private final Audit audit = new Audit(app, topic);
  private final Random random;
  private final List<Path> patches;
  private final int recordsPerSecond;
  private final Instance main;
  private Load load;
  private long sentToEarlierTopics;
  private long epochMs = 1_700_000_000_000L;

  Harness(long seed, int recordsPerSecond, List<Path> patches) throws IOException {
    this.random = new Random(seed);
    this.patches = patches;
    this.recordsPerSecond = recordsPerSecond;
    this.load = new Load(app.broker(), topic, seed, recordsPerSecond, epochMs);
    this.main = new Instance(app, topic, patches).start(1, 0);
  }

  Audit run(List<Fault> faults, long leastRecords) throws Exception {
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
    group.awaitWorking(main);
    audit.readInput();
    audit.awaitLastWindows();
    main.terminate();
    return audit.check();
  }

  @Override
  public void close() {
    main.close();
    load.close();
    group.close();
    broker.close();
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
      case KILL_THE_BROKER -> {
        hit(fault);
        broker.kill();
        Pause.of(Instance.IDLE_CLOSE.plusSeconds(1));
        broker.start();
      }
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
      String prefix = "burst-" + audit.hits() + "-";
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
    try (Instance successor = new Instance(app, topic, patches)) {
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
    try (Instance second = new Instance(app, topic, patches).start(1, 1);
        Instance third = new Instance(app, topic, patches).start(1, 1)) {
      hit(fault);
      group.awaitWorking(main, second, third);
      second.terminate();
      third.kill();
      hit(fault);
    }
  }

  /** Another instance closes the windows that this one left open, and their tombstones expire. */
  private void returnToStaleState(Fault fault) throws Exception {
    terminate(fault);
    try (HastyCompaction compaction = new HastyCompaction(app);
        Instance successor = new Instance(app, topic, patches).start(1, 0)) {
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
    audit.readInput();
    group.replaceTopic();
    epochMs -= Duration.ofDays(1).toMillis();
    sentToEarlierTopics += load.sent();
    load = new Load(app.broker(), topic, random.nextLong(), recordsPerSecond, epochMs);
    restart();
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
    audit.noteHit(fault, group.committed());
  }

  private TopicReader<Boolean> burstResults(String prefix, String isolation) {
    return app.broker()
        .reader(
            app.resultsTopic(),
            isolation,
            (name, json) -> new String(json, StandardCharsets.UTF_8).contains(prefix));
  }
}
