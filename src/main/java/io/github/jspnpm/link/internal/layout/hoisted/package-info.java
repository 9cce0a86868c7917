/** The flat layout of {@code nodeLinker: hoisted}, which is like npm's. */
@NullMarked
package io.github.jspnpm.link.internal.layout.hoisted;

import org.jspecify.annotations.NullMarked;
