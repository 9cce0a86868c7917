/** Turns projects into the tarballs that a registry takes. */
@NullMarked
package io.github.jspnpm.pack;

import org.jspecify.annotations.NullMarked;
