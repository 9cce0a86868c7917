/** Adds, removes and updates dependencies, in manifests, catalogs and the lockfile together. */
@NullMarked
package io.github.jspnpm.edit;

import org.jspecify.annotations.NullMarked;
