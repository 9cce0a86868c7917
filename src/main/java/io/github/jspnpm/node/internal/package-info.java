/** The Node process in which the hooks of pnpmfiles run. */
@NullMarked
package io.github.jspnpm.node.internal;

import org.jspecify.annotations.NullMarked;
