/** What is refused in the workspaces of other tools. */
@NullMarked
package io.github.jspnpm.workspace.internal.foreign;

import org.jspecify.annotations.NullMarked;
