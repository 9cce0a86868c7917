/** What the goals that change manifests share. */
@NullMarked
package io.github.jspnpm.edit.internal;

import org.jspecify.annotations.NullMarked;
