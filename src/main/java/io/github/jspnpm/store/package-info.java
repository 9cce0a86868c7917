/** The content-addressed store of unpacked packages, and the way from it into a folder. */
@NullMarked
package io.github.jspnpm.store;

import org.jspecify.annotations.NullMarked;
