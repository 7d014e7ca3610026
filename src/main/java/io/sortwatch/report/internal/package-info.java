/** What Sortwatch's own packages share about the published records. Not API. */
@NullMarked
package io.sortwatch.report.internal;

import org.jspecify.annotations.NullMarked;
