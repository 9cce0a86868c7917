/** File handling that several use cases share. */
@NullMarked
package io.github.jspnpm.fs.internal;

import org.jspecify.annotations.NullMarked;
