/** What registries say about packages: parsing it, caching it, and how far a version can be trusted. */
@NullMarked
package io.github.jspnpm.resolve.internal.metadata;

import org.jspecify.annotations.NullMarked;
