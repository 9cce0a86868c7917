/** The last pass: makes a lockfile of the variants, or edits the previous one where that is enough. */
@NullMarked
package io.github.jspnpm.resolve.internal.assembly;

import org.jspecify.annotations.NullMarked;
