/** Reads the files of a Rush repository, and says what they mean in pnpm's terms. */
@NullMarked
package io.github.jspnpm.config.internal.rush;

import org.jspecify.annotations.NullMarked;
