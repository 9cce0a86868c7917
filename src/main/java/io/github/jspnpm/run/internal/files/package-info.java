/** Looks at the files that tasks read and write. */
@NullMarked
package io.github.jspnpm.run.internal.files;

import org.jspecify.annotations.NullMarked;
