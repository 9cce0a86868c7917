package io.github.jspnpm.mojo;

import io.github.jspnpm.edit.DependencyEditor;
import io.github.jspnpm.maven.Invocation;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Adds dependencies to projects, and installs. */
@Mojo(name = "add", threadSafe = true)
public final class AddMojo extends WorkspaceMojo {
    @Override
    public void run(Invocation invocation) throws IOException {
        new DependencyEditor(invocation.workspace(), invocation.projects(), invocation.events()).add();
        invocation.workspaceEdited();
    }
}
