/** Decides which of a folder's files belong to its package, by npm's rules. */
@NullMarked
package io.github.jspnpm.packlist;

import org.jspecify.annotations.NullMarked;
