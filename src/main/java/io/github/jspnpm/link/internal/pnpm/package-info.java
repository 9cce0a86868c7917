/** The files by which pnpm, in the same checkout, knows what is installed: reading its own, and writing them for it. */
@NullMarked
package io.github.jspnpm.link.internal.pnpm;

import org.jspecify.annotations.NullMarked;
