package io.github.jspnpm.run.internal.dependencies;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The packages that a goal works with. Their install may have been put off until something needs them. */
public interface Packages {
    /** Whatever is in {@code node_modules}. */
    Packages PRESENT = new Packages() {
        @Override
        public String describe() {
            return "";
        }

        @Override
        public @Nullable Promise promise() {
            return null;
        }

        @Override
        public void install() {}
    };

    /**
     * What an install that was put off will leave: the locked packages of these projects.
     *
     * @param settings those of the install
     * @param groups see {@link InstallState#describeGroups}
     */
    record Promise(Settings settings, Set<Project> projects, String groups) {}

    /** Differs when the goal's module has installed with other options. */
    String describe();

    /** Null when no install is put off. It then stays so until the goal ends. */
    @Nullable
    Promise promise();

    /** Does the install that was put off, if any. */
    void install() throws IOException;
}
