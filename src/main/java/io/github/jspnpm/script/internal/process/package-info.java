/** Starts processes on each operating system, carries their output, and ends them with all that they started. */
@NullMarked
package io.github.jspnpm.script.internal.process;

import org.jspecify.annotations.NullMarked;
