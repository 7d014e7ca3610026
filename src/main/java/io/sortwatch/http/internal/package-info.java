/** What the metrics and the page have in common. Not API. */
@NullMarked
package io.sortwatch.http.internal;

import org.jspecify.annotations.NullMarked;
