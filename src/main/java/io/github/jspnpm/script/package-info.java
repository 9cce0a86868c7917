/** Runs one script or command of one package, as pnpm would. */
@NullMarked
package io.github.jspnpm.script;

import org.jspecify.annotations.NullMarked;
