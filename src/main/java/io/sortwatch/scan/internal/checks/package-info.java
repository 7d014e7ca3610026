/**
 * Runs the checks of a plan over every record, and says what is wrong with each as a {@link
 * RowFault}.
 *
 * <p>Start with {@link CheckRunner}. Records wait in a {@link RecordLog}, so that each is judged by
 * the records after it as well as by those before.
 */
@NullMarked
package io.sortwatch.scan.internal.checks;

import org.jspecify.annotations.NullMarked;
