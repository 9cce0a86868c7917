/** Runs scripts and commands across projects: in order, once, and only when something changed. */
@NullMarked
package io.github.jspnpm.run;

import org.jspecify.annotations.NullMarked;
