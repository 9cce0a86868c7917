/** What a package's manifest asks for, once extensions and overrides are applied. */
@NullMarked
package io.github.jspnpm.resolve.internal.manifests;

import org.jspecify.annotations.NullMarked;
