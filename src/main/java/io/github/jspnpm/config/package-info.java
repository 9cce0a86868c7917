/** Settings: what they are, where they come from, and which source wins. */
@NullMarked
package io.github.jspnpm.config;

import org.jspecify.annotations.NullMarked;
