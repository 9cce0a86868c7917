/** The records that an install leaves, ours and pnpm's, by which the next one knows what is there. */
@NullMarked
package io.github.jspnpm.link.internal.state;

import org.jspecify.annotations.NullMarked;
