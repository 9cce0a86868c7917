package io.github.jspnpm.mojo;

import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.run.TaskRequest;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs the test scripts, and obeys skipTests, maven.test.skip and maven.test.failure.ignore. */
@Mojo(name = "test", defaultPhase = LifecyclePhase.TEST, threadSafe = true)
public final class TestMojo extends TaskMojo {
    @Override
    public void run(Invocation invocation) throws IOException {
        if (isOn(invocation, TaskSettings.SKIP_TESTS, "skipTests", "maven.test.skip")) {
            invocation.events().info("Tests are skipped.");
            return;
        }
        boolean ignoreFailures = isOn(invocation, TaskSettings.TEST_FAILURE_IGNORE, "maven.test.failure.ignore");
        perform(invocation, TaskRequest.test(invocation.settings(), selection(invocation), ignoreFailures));
    }

    /** Our own option decides if it is given, else any of the properties that Surefire reads. */
    private static boolean isOn(Invocation invocation, Setting<Boolean> option, String... properties) {
        if (invocation.settings().isSet(option)) {
            return invocation.settings().get(option);
        }
        for (String property : properties) {
            if (Boolean.parseBoolean(invocation.property(property))) {
                return true;
            }
        }
        return false;
    }
}
