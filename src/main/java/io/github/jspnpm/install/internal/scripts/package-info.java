/** The scripts that run during an install: which may run, in what order, and on which copy of the files. */
@NullMarked
package io.github.jspnpm.install.internal.scripts;

import org.jspecify.annotations.NullMarked;
