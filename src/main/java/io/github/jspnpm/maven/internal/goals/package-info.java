/** Joins a running goal to the core library: its module, its requests, and what Maven does with the results. */
@NullMarked
package io.github.jspnpm.maven.internal.goals;

import org.jspecify.annotations.NullMarked;
