/** HTTP with bounded waits and retries, proxies and TLS. It knows nothing of registries. */
@NullMarked
package io.github.jspnpm.http;

import org.jspecify.annotations.NullMarked;
