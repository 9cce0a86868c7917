/** Chooses one version of a package, given a range or a tag and the reasons to prefer some versions. */
@NullMarked
package io.github.jspnpm.resolve.internal.versions;

import org.jspecify.annotations.NullMarked;
