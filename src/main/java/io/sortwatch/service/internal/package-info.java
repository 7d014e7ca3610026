/** Keeps {@code run} alive and correct. */
@NullMarked
package io.sortwatch.service.internal;

import org.jspecify.annotations.NullMarked;
