/**
 * Counts the inversions of one sequence, and takes its other measures.
 *
 * <p>Start with {@code FastCounter}, which is the default from top to bottom, and {@code
 * ListOfLists}, which is the paper's idea. {@code docs/algorithm.md} has the bounds.
 *
 * <ul>
 *   <li>For users: {@link io.sortwatch.count.Inversions}, {@link io.sortwatch.count.Measures}
 *       (which uses {@code LargestLags}), {@link io.sortwatch.count.InversionCounter} and {@link
 *       io.sortwatch.count.WithinListCounter}.
 *   <li>The two counters: {@code FastCounter}, and {@code TwoStages}, which joins the stages and
 *       reports {@code CountStatistics}.
 *   <li>Stage one sorts values into lists: {@code ListOfLists}, with its headers in {@code
 *       ListHeaders}, its values in {@code BlockChains}, and its splits in {@code ListSplitter}.
 *   <li>{@code StageTwo} counts within a list: {@code DigitRounds} takes digits from {@code Digits}
 *       or {@code SampleRanks}, and counts them with a {@code DigitStep}, which is {@code
 *       PackedWords} or {@code PositionMasks}. The fast counter finishes in {@code BucketCount},
 *       with {@code PermutationCount} and {@code CrowdedBuckets}.
 *   <li>Each {@code Shortcut} settles one kind of nearly sorted input within a {@code Budget}, when
 *       a {@code LagSample} suggests it: {@code DenseRunsShortcut}, {@code RunPairsShortcut} and
 *       {@code OutlierShortcut} work on {@code AscendingRuns}, {@code ShortLagShortcut} on {@code
 *       Diagonals}, {@code LateValueShortcut} on {@code LateMarks}, {@code InsertionShortcut} on a
 *       copy, and {@code ClusterShortcut} on a {@code KeyRange}.
 *   <li>Building blocks: {@code AllPairs}, {@code BinarySearch}, {@code InsertionSort}, {@code
 *       Introselect}, {@code Bits} and {@code Buffers}.
 * </ul>
 */
@NullMarked
package io.sortwatch.count;

import org.jspecify.annotations.NullMarked;
