/** Translates what a POM says to frontend-maven-plugin into blocks for this plugin. */
@NullMarked
package io.github.jspnpm.maven.internal.frontend;

import org.jspecify.annotations.NullMarked;
