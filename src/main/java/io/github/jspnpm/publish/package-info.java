/** Gives projects their release versions, and uploads their tarballs to registries. */
@NullMarked
package io.github.jspnpm.publish;

import org.jspecify.annotations.NullMarked;
