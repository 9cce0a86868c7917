/** Comparing the projects' dependencies with what their registries offer. */
@NullMarked
package io.github.jspnpm.report.internal.outdated;

import org.jspecify.annotations.NullMarked;
