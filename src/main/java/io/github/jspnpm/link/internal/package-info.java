/** What linking needs from the parts above it. */
@NullMarked
package io.github.jspnpm.link.internal;

import org.jspecify.annotations.NullMarked;
