/** Carries out a goal's request: takes a turn, does each task that is not done, and keeps each module's results. */
@NullMarked
package io.github.jspnpm.run.internal;

import org.jspecify.annotations.NullMarked;
