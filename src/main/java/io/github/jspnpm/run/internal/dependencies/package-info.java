/** What a task can import: the installed packages, and the projects that its own depends on. */
@NullMarked
package io.github.jspnpm.run.internal.dependencies;

import org.jspecify.annotations.NullMarked;
