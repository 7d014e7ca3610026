/** What other packages of Sortwatch need from {@code input}. None of it is API. */
@NullMarked
package io.sortwatch.input.internal;

import org.jspecify.annotations.NullMarked;
