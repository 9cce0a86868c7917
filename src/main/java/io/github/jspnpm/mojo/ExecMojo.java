package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.run.Selection;
import io.github.jspnpm.run.TaskRequest;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs one command in each project, in dependency order and with the project's commands on the PATH. */
@Mojo(name = "exec", threadSafe = true)
public final class ExecMojo extends TaskMojo {
    @Override
    public void run(Invocation invocation) throws IOException {
        Selection selection = invocation.isCommandLine()
                ? selection(invocation)
                : Selection.ofWorkspace(invocation.workspace(), invocation.projects());
        perform(invocation, TaskRequest.command(invocation.settings(), selection));
    }
}
