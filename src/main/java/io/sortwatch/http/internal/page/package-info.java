/** Keeps what the live page shows. */
@NullMarked
package io.sortwatch.http.internal.page;

import org.jspecify.annotations.NullMarked;
