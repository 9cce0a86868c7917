package io.github.jspnpm.mojo;

import io.github.jspnpm.edit.DependencyEditor;
import io.github.jspnpm.maven.Invocation;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Removes dependencies from projects, and installs. */
@Mojo(name = "remove", threadSafe = true)
public final class RemoveMojo extends WorkspaceMojo {
    @Override
    public void run(Invocation invocation) throws IOException {
        new DependencyEditor(invocation.workspace(), invocation.projects(), invocation.events()).remove();
        invocation.workspaceEdited();
    }
}
