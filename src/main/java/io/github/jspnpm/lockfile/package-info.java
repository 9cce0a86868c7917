/** The model of {@code pnpm-lock.yaml}, with its reader and writer. */
@NullMarked
package io.github.jspnpm.lockfile;

import org.jspecify.annotations.NullMarked;
