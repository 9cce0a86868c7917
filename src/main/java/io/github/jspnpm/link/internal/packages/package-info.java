/** Writes the packages and links of a layout, and removes those that it no longer has. */
@NullMarked
package io.github.jspnpm.link.internal.packages;

import org.jspecify.annotations.NullMarked;
