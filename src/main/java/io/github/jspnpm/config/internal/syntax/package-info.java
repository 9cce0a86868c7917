/** The ways in which settings are spelt in files and variables. */
@NullMarked
package io.github.jspnpm.config.internal.syntax;

import org.jspecify.annotations.NullMarked;
