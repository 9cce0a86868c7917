/** The keys and references of a lockfile as types, so that only this package knows how they are spelt. */
@NullMarked
package io.github.jspnpm.lockfile.internal;

import org.jspecify.annotations.NullMarked;
