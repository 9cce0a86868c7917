/** What the lockfiles say that some projects depend on. */
@NullMarked
package io.github.jspnpm.report.internal.locked;

import org.jspecify.annotations.NullMarked;
