package io.sortwatch.scan.internal.discovery;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a sample says should be checked.
 *
 * @param checks the leading one first, and none if nothing can be judged
 * @param eventTime when each event happened. It need not be one of the checks.
 * @param sequence whether the leading check counts up by one within its series
 * @param candidates all that rises in the sample, best first
 * @param undecodable why most payloads cannot be decoded, if no value was given
 * @param advice sentences on what the sample held, if no field of it can be checked
 * @param valuesPerRecord how many values of the leading check a record has, rounded up
 * @param manyKeys whether most sampled records have a key or an entity of their own
 */
public record CheckPlan(
    GivenOptions given,
    Entity entity,
    List<Check> checks,
    @Nullable Check eventTime,
    boolean sequence,
    Identity identity,
    List<Check> candidates,
    @Nullable String undecodable,
    List<String> advice,
    int valuesPerRecord,
    boolean manyKeys) {

  /** Returns the check that the report's figures and the {@code run} line are about. */
  public @Nullable Check leading() {
    return checks.isEmpty() ? null : checks.get(0);
  }

  /** Returns all that is read from each record: the checks, and then the event time. */
  public List<Check> columns() {
    return Stream.concat(checks.stream(), Stream.ofNullable(eventTime)).distinct().toList();
  }
}
