/** Leaves a JUnit report for each test task, where CI servers look for Surefire's. */
@NullMarked
package io.github.jspnpm.run.internal.junit;

import org.jspecify.annotations.NullMarked;
