/** A package's manifest, and the names and specifiers in it. */
@NullMarked
package io.github.jspnpm.manifest;

import org.jspecify.annotations.NullMarked;
