/** Chooses versions and peers for a workspace, and gives the lockfile that records them. */
@NullMarked
package io.github.jspnpm.resolve;

import org.jspecify.annotations.NullMarked;
