/** Files and folders: reading, atomic writing, locking and matching. */
@NullMarked
package io.github.jspnpm.fs;

import org.jspecify.annotations.NullMarked;
