/** What a goal asks for, and the tasks that follow from it in their order. */
@NullMarked
package io.github.jspnpm.run.internal.graph;

import org.jspecify.annotations.NullMarked;
