/** What the command line tells the live page. Not API. */
@NullMarked
package io.sortwatch.http.internal;

import org.jspecify.annotations.NullMarked;
