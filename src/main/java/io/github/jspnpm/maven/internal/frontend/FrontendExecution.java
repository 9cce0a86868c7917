package io.github.jspnpm.maven.internal.frontend;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * One goal of frontend-maven-plugin as the POM writes it, so with its {@code ${…}}.
 *
 * @param phase null for the goal's own
 * @param own the execution's configuration alone
 * @param shared the plugin's configuration
 */
record FrontendExecution(String id, String goal, @Nullable String phase, Xpp3Dom own, Xpp3Dom shared) {
    /** Whether it downloads Node or a package manager. */
    boolean installsTools() {
        return goal.startsWith("install-");
    }

    String effectivePhase() {
        return requireNonNullElse(phase, goal.equals("karma") ? "test" : "generate-resources");
    }

    /** The phases in which frontend-maven-plugin honours {@code skipTests}. */
    boolean isInTestPhase() {
        return List.of("test", "integration-test").contains(effectivePhase());
    }

    /** The execution's value, else the plugin's, else an empty text. */
    String option(String name) {
        Xpp3Dom element = own.getChild(name) != null ? own.getChild(name) : shared.getChild(name);
        return element == null ? "" : requireNonNullElse(element.getValue(), "").strip();
    }
}
