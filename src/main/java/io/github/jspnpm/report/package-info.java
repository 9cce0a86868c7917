/** Shows the workspace: dependency trees, the project graph and a bill of materials. */
@NullMarked
package io.github.jspnpm.report;

import org.jspecify.annotations.NullMarked;
