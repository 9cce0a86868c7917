/** Reads the lockfiles of npm, Yarn and pnpm 6 to 8 into one kind of graph. */
@NullMarked
package io.github.jspnpm.edit.internal.oldlockfile;

import org.jspecify.annotations.NullMarked;
