/** The task cache: keys, stored results, and what a restore may replace. */
@NullMarked
package io.github.jspnpm.run.internal.cache;

import org.jspecify.annotations.NullMarked;
