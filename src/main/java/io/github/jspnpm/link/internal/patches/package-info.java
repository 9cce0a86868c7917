/** Reads the patches of {@code patchedDependencies} and applies them to packages. */
@NullMarked
package io.github.jspnpm.link.internal.patches;

import org.jspecify.annotations.NullMarked;
