package io.github.jspnpm.report.internal.locked;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A project, a locked package with one choice of peers, or a linked folder. Equal only to itself. */
public final class Vertex {
    /** By name, and then from the lowest version to the highest. */
    public static final Comparator<Vertex> ORDER = Comparator.comparing((Vertex vertex) -> vertex.name)
            .thenComparing(vertex -> Version.parse(vertex.version), Comparator.nullsLast(Comparator.naturalOrder()))
            .thenComparing(vertex -> vertex.key.toString());

    /** One dependency of {@code from}, which installs {@code to} under an alias. */
    public record Arc(Vertex from, Vertex to, String alias, DependencyField field) {
        public boolean isPeer() {
            LockedPackage locked = from.locked;
            return field == DependencyField.PEER
                    || (locked != null && locked.peerDependencies().containsKey(alias));
        }
    }

    public final String name;
    public final String version;
    public final @Nullable Project project;
    public final @Nullable LockedPackage locked;
    /** For a locked package its key; for a folder only its name and {@code link:} with its path. */
    public final SnapshotKey key;
    /** The folder from which the lockfile's paths lead. */
    public final Path base;

    public final List<Arc> dependencies = new ArrayList<>();
    public final List<Arc> dependents = new ArrayList<>();

    public Vertex(Project project) {
        this.name = project.label();
        this.version = requireNonNullElse(project.version(), "");
        this.project = project;
        this.locked = null;
        this.key = new SnapshotKey(name, SnapshotKey.LINK + project.id(), "", "");
        this.base = project.directory();
    }

    Vertex(SnapshotKey key, @Nullable LockedPackage locked, Path base) {
        this.name = key.name();
        this.version =
                PlainText.withoutSecrets(requireNonNullElse(locked == null ? null : locked.version(), key.version()));
        this.project = null;
        this.locked = locked;
        this.key = key;
        this.base = base;
    }

    void dependOn(Vertex target, String alias, DependencyField field) {
        Arc arc = new Arc(this, target, alias, field);
        dependencies.add(arc);
        target.dependents.add(arc);
    }

    /** The folder of a project, a link or a {@code file:} folder; null for a package that comes as an archive. */
    public @Nullable Path folder() {
        if (locked == null) {
            return base;
        }
        return locked.resolution() instanceof Resolution.Directory folder
                ? FileNames.resolve(base, folder.directory()).normalize()
                : null;
    }

    /** The version without the prefix of a named registry. Null where the lockfile has only a path or an address. */
    public @Nullable Version publishedVersion() {
        Version plain = Version.parse(version);
        PackageId id = PackageId.of(key);
        return plain != null || id.isLocal() ? plain : Version.parse(id.version());
    }

    public String label() {
        return version.isEmpty() ? name : name + "@" + version;
    }
}
