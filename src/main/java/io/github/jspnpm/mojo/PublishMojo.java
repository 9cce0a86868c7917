package io.github.jspnpm.mojo;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.publish.Publisher;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Publishes the versions that the npm registry does not have yet, dependencies first. */
@Mojo(name = "publish", defaultPhase = LifecyclePhase.DEPLOY, threadSafe = true)
public final class PublishMojo extends WorkspaceMojo {
    @Override
    public void run(Invocation invocation) throws IOException {
        boolean afterPhase =
                invocation.session().getGoals().stream().anyMatch(goal -> !goal.contains(":") && !goal.equals("clean"));
        if (invocation.isCommandLine()
                && afterPhase
                && invocation.session().getProjects().size() > 1) {
            throw Problem.of("JSPNPM_PUBLISH_TOO_EARLY", "Maven would run publish before the later modules are built")
                    .hint(
                            "Run mvn jspnpm:publish as a command of its own, or list the goal in the POM and run mvn deploy.")
                    .failure();
        }
        new Publisher(
                        invocation.workspace(),
                        Releases.request(invocation),
                        Releases.ledger(invocation),
                        invocation.events())
                .publish(invocation.projects(), Releases.selection(invocation));
    }
}
