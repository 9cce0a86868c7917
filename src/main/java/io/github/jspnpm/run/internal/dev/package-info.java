/** Dev servers and watchers, which run beside the rest of a build. */
@NullMarked
package io.github.jspnpm.run.internal.dev;

import org.jspecify.annotations.NullMarked;
