package io.github.jspnpm.mojo.internal;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.run.internal.Goal;
import java.util.Set;

/** Where in Maven's lifecycle a goal runs. */
public final class Phases {
    private static final Set<String> FROM_PACKAGE = Set.of("package", "verify", "install", "deploy");

    private Phases() {}

    public static Goal.Phase of(Invocation invocation) {
        String phase = invocation.phase();
        if (phase == null) {
            return Goal.Phase.COMMAND_LINE;
        }
        // Maven 4 has a phase before and after each, and numbers them to give an order.
        String plain = phase.replace("before:package", "prepare-package").replaceAll("^(before|after):|\\[.*", "");
        if (plain.contains("test")) {
            return Goal.Phase.TESTS;
        }
        return FROM_PACKAGE.contains(plain) || plain.contains("site")
                ? Goal.Phase.PACKAGE_OR_LATER
                : Goal.Phase.BEFORE_PACKAGE;
    }
}
