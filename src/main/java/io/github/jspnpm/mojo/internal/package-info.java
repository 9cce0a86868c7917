/** How Maven configures the goals. */
@NullMarked
package io.github.jspnpm.mojo.internal;

import org.jspecify.annotations.NullMarked;
