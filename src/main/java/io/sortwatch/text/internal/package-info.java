/**
 * Writes text for people. It uses no other package of ours. Read {@code Failure}, the sentence that
 * ends a command, and {@code Escaping}, through which users' text passes before it is shown.
 */
@NullMarked
package io.sortwatch.text.internal;

import org.jspecify.annotations.NullMarked;
