/** The built-in shell of {@code shellEmulator}. */
@NullMarked
package io.github.jspnpm.script.internal.shell;

import org.jspecify.annotations.NullMarked;
