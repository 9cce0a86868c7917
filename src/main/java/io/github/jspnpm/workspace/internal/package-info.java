/** Rules that the workspace's settings give to several parts of the core. */
@NullMarked
package io.github.jspnpm.workspace.internal;

import org.jspecify.annotations.NullMarked;
