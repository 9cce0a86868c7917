/** The warnings and errors about a finished lockfile, such as unmet peers and deprecated packages. */
@NullMarked
package io.github.jspnpm.resolve.internal.checks;

import org.jspecify.annotations.NullMarked;
