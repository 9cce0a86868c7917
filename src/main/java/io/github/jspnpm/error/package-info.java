/** What went wrong, where, and how to mend it. */
@NullMarked
package io.github.jspnpm.error;

import org.jspecify.annotations.NullMarked;
