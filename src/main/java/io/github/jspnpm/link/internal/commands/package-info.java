/** The commands that packages offer in {@code node_modules/.bin}. */
@NullMarked
package io.github.jspnpm.link.internal.commands;

import org.jspecify.annotations.NullMarked;
