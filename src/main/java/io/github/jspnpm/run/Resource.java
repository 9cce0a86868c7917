package io.github.jspnpm.run;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code resources}: a folder that a project's build script writes, and its place in a jar or war.
 *
 * @deprecated Use {@link io.github.jspnpm.api.Jspnpm#run}.
 */
@Deprecated
public final class Resource {
    private final ResourceEntry entry;

    private Resource(ResourceEntry entry) {
        this.entry = entry;
    }

    /**
     * @param entry a module's value of {@code resources}, or null
     * @throws JspnpmException with all of its mistakes
     */
    public static List<Resource> read(Workspace workspace, @Nullable Entry entry) {
        return wrap(ResourceEntry.read(workspace, entry));
    }

    /** Leaves out what is faulty or meant for another workspace, which is for each entry's own module to report. */
    public static List<Resource> readAll(Workspace workspace, List<Entry> entries) {
        return wrap(ResourceEntry.readAll(workspace, entries));
    }

    public Project project() {
        return entry.project();
    }

    static List<ResourceEntry> entriesOf(List<Resource> resources) {
        return resources.stream().map(resource -> resource.entry).toList();
    }

    private static List<Resource> wrap(List<ResourceEntry> entries) {
        return new ArrayList<>(entries.stream().map(Resource::new).toList());
    }
}
