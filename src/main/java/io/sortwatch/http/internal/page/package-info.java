/**
 * Keeps what the live page shows of all instances' committed records. Start with {@link Board}. A
 * request gets a {@link PageView} as JSON, and the scripts among the resources draw it.
 */
@NullMarked
package io.sortwatch.http.internal.page;

import org.jspecify.annotations.NullMarked;
