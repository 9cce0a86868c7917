/** JSON and YAML as one immutable tree that remembers its lines. */
@NullMarked
package io.github.jspnpm.document;

import org.jspecify.annotations.NullMarked;
