/** When a task may start: after those that it waits for, within the limits, and in its goal's turn. */
@NullMarked
package io.github.jspnpm.run.internal.schedule;

import org.jspecify.annotations.NullMarked;
