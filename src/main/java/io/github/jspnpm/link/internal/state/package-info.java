/** The records that an install leaves, by which the next one knows what is there. */
@NullMarked
package io.github.jspnpm.link.internal.state;

import org.jspecify.annotations.NullMarked;
