/**
 * Counts any input by the paper's two stages. Not API.
 *
 * <p>Read {@link TwoStages} first. Stage one, {@code ListOfLists}, sorts the values into lists.
 * Stage two, {@link DigitRounds}, counts within each list.
 */
@NullMarked
package io.sortwatch.count.internal.stages;

import org.jspecify.annotations.NullMarked;
