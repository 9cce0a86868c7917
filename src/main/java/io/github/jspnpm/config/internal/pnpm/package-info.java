/** What is known about pnpm itself: which version a workspace pins, how the versions differ, and its settings' names. */
@NullMarked
package io.github.jspnpm.config.internal.pnpm;

import org.jspecify.annotations.NullMarked;
