/** Fetches ahead what a later build without a network will need. */
@NullMarked
package io.github.jspnpm.install.internal.offline;

import org.jspecify.annotations.NullMarked;
