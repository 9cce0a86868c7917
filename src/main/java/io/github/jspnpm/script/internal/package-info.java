/** Text that the scripts written for Windows share. */
@NullMarked
package io.github.jspnpm.script.internal;

import org.jspecify.annotations.NullMarked;
