/** What the hooks of pnpmfiles do to a resolution as a whole. */
@NullMarked
package io.github.jspnpm.resolve.internal.hooks;

import org.jspecify.annotations.NullMarked;
