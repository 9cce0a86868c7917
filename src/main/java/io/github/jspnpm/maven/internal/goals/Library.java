package io.github.jspnpm.maven.internal.goals;

import io.github.jspnpm.api.EditRequest;
import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.Work;
import java.io.IOException;

/** Gives a goal the core library. All modules of one Maven run get the same build, until a goal edits the workspace. */
public final class Library {
    private Library() {}

    public static Jspnpm of(Invocation invocation) throws IOException {
        MavenModule module = new MavenModule(invocation);
        Jspnpm first = invocation.once("library", new Work<Jspnpm>() {
            @Override
            public Jspnpm call() {
                return Jspnpm.open(module, invocation.events());
            }
        });
        return first.forModule(module, invocation.events());
    }

    /** For a goal that may run tasks, after which the build has something to do and to show when Maven ends. */
    public static Jspnpm forTasks(Invocation invocation) throws IOException {
        Jspnpm library = of(invocation);
        invocation.once("end of library", () -> {
            invocation.atEnd(library::close);
            return true;
        });
        return library;
    }

    /** Edits the workspace, and has later goals read it again. */
    public static void edit(Invocation invocation, EditRequest.Kind kind) throws IOException {
        if (of(invocation).edit(new EditRequest(kind, Request.all())).mayHaveChangedFiles()) {
            invocation.workspaceEdited();
        }
    }
}
