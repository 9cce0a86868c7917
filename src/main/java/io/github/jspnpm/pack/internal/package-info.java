/** Checks of what goes into a tarball. */
@NullMarked
package io.github.jspnpm.pack.internal;

import org.jspecify.annotations.NullMarked;
