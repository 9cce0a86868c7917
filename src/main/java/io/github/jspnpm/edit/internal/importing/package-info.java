/** The goal {@code import}. {@link io.github.jspnpm.edit.internal.importing.LockfileImport} has its steps. */
@NullMarked
package io.github.jspnpm.edit.internal.importing;

import org.jspecify.annotations.NullMarked;
