/** Changes to files that behave alike on every system. */
@NullMarked
package io.github.jspnpm.fs.internal.system;

import org.jspecify.annotations.NullMarked;
