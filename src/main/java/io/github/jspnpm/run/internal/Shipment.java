package io.github.jspnpm.run.internal;

import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.run.internal.resources.ResourceMirror;
import io.github.jspnpm.workspace.Project;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The entries of {@code resources} of one execution of {@code build}, and where their copies go.
 *
 * @param onCopied told when the copies are in place
 */
public record Shipment(String execution, List<ResourceEntry> entries, ResourceMirror mirror, Runnable onCopied) {
    Set<Project> projects() {
        return new HashSet<>(ResourceEntry.projectsOf(entries));
    }
}
