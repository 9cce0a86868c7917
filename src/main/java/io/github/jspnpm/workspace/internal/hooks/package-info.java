/** Finds a workspace's pnpmfiles, calls their hooks, and checks what those return. */
@NullMarked
package io.github.jspnpm.workspace.internal.hooks;

import org.jspecify.annotations.NullMarked;
