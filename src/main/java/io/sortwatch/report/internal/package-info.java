/**
 * What Sortwatch's own packages know about the published records. Start with {@link FieldTables}.
 */
@NullMarked
package io.sortwatch.report.internal;

import org.jspecify.annotations.NullMarked;
