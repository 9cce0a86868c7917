/** Finds or fetches the Node, pnpm and npm that scripts run with. */
@NullMarked
package io.github.jspnpm.node;

import org.jspecify.annotations.NullMarked;
