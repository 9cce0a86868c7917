package io.github.jspnpm.run;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.run.internal.resources.ArchiveFolders;
import io.github.jspnpm.run.internal.resources.ResourceMirror;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors output folders into what Maven packages. A file whose content is right is left alone, so that neither the
 * jar plugin nor an IDE sees a change.
 *
 * @deprecated Use {@link io.github.jspnpm.api.Jspnpm#run}.
 */
@Deprecated
public final class ResourceCopier {
    private final Workspace workspace;
    private final ResourceMirror mirror;

    /**
     * @param webRoot the folder from which a war is made, or null for any other packaging
     * @param record lists the copies, which tells stale ones from the files of other plugins
     */
    public ResourceCopier(Workspace workspace, Path classes, @Nullable Path webRoot, Path record) {
        this.workspace = workspace;
        mirror = ResourceMirror.withRecord(new ArchiveFolders(classes, webRoot, copy -> null), record);
    }

    public void copy(List<Resource> resources, Events events) throws IOException {
        mirror.copy("", Resource.entriesOf(resources), workspace, events);
    }
}
