/** Checks of a lockfile that the linker makes too. */
@NullMarked
package io.github.jspnpm.freshness.internal;

import org.jspecify.annotations.NullMarked;
