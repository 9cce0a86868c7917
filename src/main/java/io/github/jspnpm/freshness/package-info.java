/** Whether a lockfile still fits the workspace, and what its header has to record. */
@NullMarked
package io.github.jspnpm.freshness;

import org.jspecify.annotations.NullMarked;
