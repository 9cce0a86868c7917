/** Brings packages into the store: from registries, addresses, local archives and git. */
@NullMarked
package io.github.jspnpm.fetch;

import org.jspecify.annotations.NullMarked;
