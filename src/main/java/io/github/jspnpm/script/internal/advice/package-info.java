/** Finds the packages that a failed script uses without declaring them, and says how to declare them. */
@NullMarked
package io.github.jspnpm.script.internal.advice;

import org.jspecify.annotations.NullMarked;
