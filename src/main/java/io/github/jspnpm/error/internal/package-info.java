/** The wording of failures that have no words of their own. */
@NullMarked
package io.github.jspnpm.error.internal;

import org.jspecify.annotations.NullMarked;
