package io.sortwatch.pipeline;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;

/**
 * One contender working through one loaded topic. The rate is that of its committed offsets, from
 * the first commit after a warm-up to the last before the input or the time runs out. The warm-up
 * takes two thirds of the input at most.
 */
record Throughput(double recordsPerSecond, long heapBytes, double changelogBytesAValue) {
  private record Commit(long nanos, long records) {}

  static Throughput measure(
      TestBroker broker, Contender contender, Workload workload, String options, Duration most)
      throws Exception {
    return measure(broker, contender, workload, options, "", most);
  }

  static Throughput measure(
      TestBroker broker,
      Contender contender,
      Workload workload,
      String options,
      String jvmOptions,
      Duration most)
      throws Exception {
    Deployment app = Deployment.on(broker);
    List<Commit> commits = new ArrayList<>();
    try (Admin admin = broker.admin();
        TestProcess process = contender.start(app, options, jvmOptions)) {
      long done = 0;
      long deadline = System.nanoTime() + most.plusMinutes(2).toNanos();
      while (done < workload.records() && !isOver(commits, contender.warmUp().plus(most))) {
        if (!process.isAlive() || System.nanoTime() > deadline) {
          throw new IllegalStateException(contender + " ended or stalled: " + process.stderr());
        }
        Pause.of(Duration.ofMillis(40));
        long now = app.committed(admin).values().stream().mapToLong(offset -> offset).sum();
        if (now > done) {
          done = now;
          commits.add(new Commit(System.nanoTime(), done));
        }
      }
      double bytes = (double) Changelogs.bytes(admin, app) / done / workload.shape().values;
      return new Throughput(
          rate(commits, workload, contender.warmUp()), process.liveHeapBytes(), bytes);
    }
  }

  private static boolean isOver(List<Commit> commits, Duration length) {
    return !commits.isEmpty()
        && commits.get(commits.size() - 1).nanos - commits.get(0).nanos > length.toNanos();
  }

  private static double rate(List<Commit> commits, Workload workload, Duration warmUp) {
    List<Commit> steady =
        commits.stream()
            .filter(
                commit ->
                    commit.nanos - commits.get(0).nanos >= warmUp.toNanos()
                        || commit.records >= workload.records() * 2L / 3)
            .filter(commit -> commit.records < workload.records())
            .toList();
    if (steady.size() < 3) {
      throw new IllegalStateException("Too few records for this machine: raise the scale");
    }
    Commit first = steady.get(0);
    Commit last = steady.get(steady.size() - 1);
    return (last.records - first.records) * 1e9 / (last.nanos - first.nanos);
  }
}
