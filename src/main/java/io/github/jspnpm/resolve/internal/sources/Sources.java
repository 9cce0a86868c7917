package io.github.jspnpm.resolve.internal.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Hands each dependency to the source that its specifier names. */
public final class Sources {
    private final Workspace workspace;
    private final RegistryClient client;
    private final VersionSelectors selectors;
    private final RegistrySource registry;
    private final LocalSource local;
    private final RemoteSource remote;

    public Sources(
            Workspace workspace,
            Fetcher fetcher,
            VersionSelectors selectors,
            RegistrySource registry,
            Path lockfileDirectory) {
        this.workspace = workspace;
        this.client = fetcher.client();
        this.selectors = selectors;
        this.registry = registry;
        this.local = new LocalSource(workspace, fetcher, lockfileDirectory);
        this.remote = new RemoteSource(workspace.settings(), fetcher);
    }

    public RegistrySource registry() {
        return registry;
    }

    public boolean isOffline() {
        return client.isOffline();
    }

    public RemoteSource remote() {
        return remote;
    }

    public @Nullable RegistryRequest request(WantedDependency wanted) {
        return RegistryRequest.of(wanted, selectors, client);
    }

    /** Resolves what is not a {@link #request}. */
    public Candidate elsewhere(WantedDependency wanted, Path base) throws IOException {
        Specifier specifier = Specifier.parse(wanted.alias(), wanted.specifier());
        if (specifier instanceof Specifier.Project || specifier.localPath() != null) {
            return local.resolve(wanted, specifier, base);
        } else if (RemoteSource.claims(wanted.specifier())) {
            return remote.resolve(wanted);
        }
        throw Problem.of(
                        "ERR_PNPM_SPEC_NOT_SUPPORTED_BY_ANY_RESOLVER",
                        "Cannot resolve " + wanted.alias() + " from " + wanted.shownSpecifier())
                .hint(
                        "Use a range, a tag, an address, or npm:, jsr:, workspace:, file: or link:. A lockfile in which pnpm"
                                + " has resolved it is kept as it is.")
                .failure();
    }

    /** The project that {@code linkWorkspacePackages} may take for a request at some depth. */
    public @Nullable Project linkable(RegistryRequest request, int depth) {
        if (!linksAt(depth) || request.prefix() != null) {
            return null;
        }
        VersionSelector selector = request.selector();
        return workspace.match(request.name(), selector.isTag() ? "*" : selector.text());
    }

    private boolean linksAt(int depth) {
        String mode = workspace.settings().get(ResolveSettings.LINK_WORKSPACE_PACKAGES);
        return mode.equals("deep") || (depth == 0 && mode.equals("true"));
    }

    public boolean prefersProjects() {
        return workspace.settings().get(ResolveSettings.PREFER_WORKSPACE_PACKAGES);
    }

    public Candidate project(WantedDependency wanted, Project project) {
        return local.project(wanted, project);
    }

    /** A project that fits wins, unless the registry has a newer version that does. */
    public Candidate pick(WantedDependency wanted, RegistryRequest request, RegistrySource.Criteria criteria, int depth)
            throws IOException {
        Project project = linkable(request, depth);
        if (project != null && prefersProjects()) {
            return local.project(wanted, project);
        }
        Candidate published;
        try {
            published = registry.pick(request, criteria);
        } catch (JspnpmException e) {
            if (project != null) {
                return local.project(wanted, project);
            }
            boolean absent = RegistrySource.isAbsence(e.problems().get(0));
            if (absent && linksAt(depth) && !workspace.named(request.name()).isEmpty()) {
                throw local.noProject(request.name(), request.selector().text()).failure(e);
            }
            throw e;
        }
        return project != null && prefers(project, published) ? local.project(wanted, project) : published;
    }

    public boolean prefers(Project project, Candidate published) {
        Version own = Version.parse(requireNonNullElse(project.version(), "0.0.0"));
        return prefersProjects()
                || (own != null && own.compareTo(requireNonNull(Version.parse(published.version()))) >= 0);
    }
}
