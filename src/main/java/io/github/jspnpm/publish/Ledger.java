package io.github.jspnpm.publish;

import io.github.jspnpm.pack.Tarball;
import io.github.jspnpm.workspace.Project;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** What one build has packed and published so far, across its modules. Thread-safe. */
public final class Ledger {
    private final Map<Project, Tarball> packed = new ConcurrentHashMap<>();
    private final Set<String> settled = ConcurrentHashMap.newKeySet();
    private final List<PublishSummary.Published> published = new CopyOnWriteArrayList<>();

    /** Notes tarballs, so that publishing sends these very files. */
    public void packed(List<Tarball> tarballs) {
        for (Tarball tarball : tarballs) {
            packed.put(tarball.project(), tarball);
        }
    }

    @Nullable
    Tarball tarballOf(Project project) {
        return packed.get(project);
    }

    void settle(Release release) {
        settled.add(release.registry() + release.id());
    }

    boolean isSettled(Release release) {
        return settled.contains(release.registry() + release.id());
    }

    void published(PublishSummary.Published summary) {
        published.add(summary);
    }

    PublishSummary summary() {
        return new PublishSummary(List.copyOf(published));
    }
}
