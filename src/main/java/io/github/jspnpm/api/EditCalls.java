package io.github.jspnpm.api;

import io.github.jspnpm.edit.DependencyEditor;
import io.github.jspnpm.edit.EditLock;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.publish.VersionSetter;
import java.io.IOException;

/** Carries out an {@link EditRequest}. */
final class EditCalls {
    private final Call call;

    EditCalls(Call call) {
        this.call = call;
    }

    EditResult edit(EditRequest.Kind kind) throws IOException {
        switch (kind) {
            case ADD -> editor().add();
            case REMOVE -> editor().remove();
            case UPDATE -> editor().update();
            case VERSION -> {
                return new EditResult(setVersions());
            }
        }
        return new EditResult(true);
    }

    private DependencyEditor editor() throws IOException {
        return new DependencyEditor(call.workspace, call.projects(), call.events);
    }

    /** One module edits for all, since ranges and the lockfile cross modules. */
    private boolean setVersions() throws IOException {
        ReleaseVersions versions = new ReleaseCalls(call).versionsFor(call.filteredInWorkspace());
        return call.shared.once(
                "version" + call.ownSettings,
                () -> EditLock.holding(
                        call.workspace,
                        call.events,
                        current -> new VersionSetter(current, versions, call.events).apply()));
    }
}
