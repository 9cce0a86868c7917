/** What the core tells its caller while it works. */
@NullMarked
package io.github.jspnpm.event;

import org.jspecify.annotations.NullMarked;
