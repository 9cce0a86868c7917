/** Installs a workspace: takes or resolves its lockfile, links it, and runs install scripts. */
@NullMarked
package io.github.jspnpm.install;

import org.jspecify.annotations.NullMarked;
