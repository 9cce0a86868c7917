/** JSON that is written from records, with jackson-databind. */
@NullMarked
package io.github.jspnpm.document.internal;

import org.jspecify.annotations.NullMarked;
