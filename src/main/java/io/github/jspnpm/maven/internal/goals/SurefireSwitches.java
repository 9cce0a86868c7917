package io.github.jspnpm.maven.internal.goals;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.run.internal.graph.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The properties by which Surefire skips tests or ignores their failures. Our own settings overrule them. */
public final class SurefireSwitches {
    private SurefireSwitches() {}

    public static boolean skipTests(Invocation invocation) {
        return !invocation.settings().isSet(TaskSettings.SKIP_TESTS) && propertyThatSkipsTests(invocation) != null;
    }

    /** The request of the {@code test} goal. */
    public static Request forTests(Invocation invocation) {
        Setting<Boolean> own = TaskSettings.TEST_FAILURE_IGNORE;
        boolean ignores = !invocation.settings().isSet(own)
                && Boolean.parseBoolean(invocation.property("maven.test.failure.ignore"));
        return ignores ? Request.all().withSetting(own.name(), "true") : Request.all();
    }

    /** For {@code run} and {@code exec}: frontend-maven-plugin skips any script in the test phases, and we do not. */
    public static void warnIfTestsAreSkipped(Invocation invocation) {
        String phase = invocation.phase();
        String property = propertyThatSkipsTests(invocation);
        if (property != null
                && ("test".equals(phase) || "integration-test".equals(phase))
                && !Scope.ofOwn(invocation.workspace(), invocation.projects(), true)
                        .projects()
                        .isEmpty()) {
            invocation
                    .events()
                    .warn(Problem.of(
                                    "JSPNPM_RUNS_DESPITE_SKIP_TESTS",
                                    "The execution " + invocation.executionId() + " runs in the " + phase
                                            + " phase although " + property + " is set")
                            .hint("For tests, use the test goal with testScript. Or give the execution <skip>${"
                                    + property + "}</skip>."));
        }
    }

    /** The first that is set, or null. */
    private static @Nullable String propertyThatSkipsTests(Invocation invocation) {
        for (String property : List.of("skipTests", "maven.test.skip")) {
            if (Boolean.parseBoolean(invocation.property(property))) {
                return property;
            }
        }
        return null;
    }
}
