package io.github.jspnpm.resolve.internal.sources;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.Git;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.store.StoredPackage;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Resolves git repositories and the addresses of tarballs, by fetching them for their manifests. */
public final class RemoteSource {
    private final Settings settings;
    private final Fetcher fetcher;
    private final Map<String, Candidate> resolved = new HashMap<>();

    RemoteSource(Settings settings, Fetcher fetcher) {
        this.settings = settings;
        this.fetcher = fetcher;
    }

    public static boolean claims(String specifier) {
        return specifier.startsWith("https://")
                || specifier.startsWith("http://")
                || GitAddress.parse(specifier) != null;
    }

    Candidate resolve(WantedDependency wanted) throws IOException {
        String text = wanted.specifier();
        Candidate candidate = resolved.get(text);
        if (candidate == null) {
            GitAddress git = GitAddress.parse(text);
            candidate = git == null
                    ? fetch(wanted, text, new Resolution.Tarball(text, null, null, false))
                    : git(wanted, git);
            resolved.put(text, candidate);
        }
        return candidate;
    }

    /** Reads the manifest of a package whose source is settled. */
    public Candidate fetch(WantedDependency wanted, String reference, Resolution resolution) throws IOException {
        String label = wanted.alias().isEmpty() ? "the dependency" : wanted.alias();
        StoredPackage stored;
        Resolution complete = resolution;
        if (resolution instanceof Resolution.Tarball tarball) {
            stored = fetcher.fetch(
                    tarball.gitHosted()
                                    || tarball.path() != null
                                    || reference.matches(".*\\b\\p{XDigit}{40}(\\.tar\\.gz)?")
                            ? new PackageSource.GitTarball(label, tarball.url(), tarball.integrity(), tarball.path())
                            : new PackageSource.Tarball(label, tarball.url(), tarball.integrity()));
            String integrity = requireNonNullElse(tarball.integrity(), stored.integrity());
            complete = new Resolution.Tarball(
                    tarball.url(), integrity.isEmpty() ? null : integrity, tarball.path(), tarball.gitHosted());
        } else {
            Resolution.Git git = (Resolution.Git) resolution;
            stored = fetcher.fetch(new PackageSource.Git(label, git.repo(), git.commit(), git.path()));
        }
        return Candidate.of(
                Candidate.Kind.REMOTE, reference, complete, LocalSource.named(wanted, stored.manifest()), null);
    }

    private Candidate git(WantedDependency wanted, GitAddress git) throws IOException {
        String commit = commitOf(git);
        String archive = git.archive(commit);
        String subfolder = git.subfolder();
        if (archive != null) {
            try {
                Resolution resolution = new Resolution.Tarball(
                        archive, null, subfolder, settings.dialect().has(PnpmTrait.LOCKS_GIT_HOSTED_MARK));
                return fetch(wanted, archive + (subfolder == null ? "" : "#path:" + subfolder), resolution);
            } catch (JspnpmException e) {
                // A private repository has no public archive, and git may have the credentials for it.
                if (!e.problems().get(0).code().matches("ERR_PNPM_FETCH_40[134]")) {
                    throw e;
                }
            }
        }
        String reference = "git+" + git.repository() + "#" + commit + (subfolder == null ? "" : "&path:" + subfolder);
        return fetch(wanted, reference, new Resolution.Git(git.repository(), commit, subfolder));
    }

    private String commitOf(GitAddress git) throws IOException {
        String ref = git.ref().isEmpty() ? "HEAD" : git.ref();
        if (ref.matches("[0-9a-f]{40}|[0-9a-f]{64}")) {
            return ref;
        }
        Map<String, String> refs = new Git(settings).listRefs(git.repository());
        String name = git.range() == null ? ref : highestTag(refs.keySet(), git.range());
        for (String full : List.of(name, "refs/" + name, "refs/tags/" + name, "refs/heads/" + name)) {
            String commit = refs.getOrDefault(full + "^{}", refs.get(full));
            if (commit != null) {
                return commit;
            }
        }
        Set<String> commits = new HashSet<>(refs.values());
        commits.removeIf(commit -> !commit.startsWith(ref));
        if (ref.length() >= 7 && commits.size() == 1) {
            return commits.iterator().next();
        }
        throw Problem.of(
                        "ERR_PNPM_GIT_RESOLVE_FAILED",
                        "The repository has no "
                                + (git.range() == null ? "branch or tag " + ref : "tag that fits " + git.range()))
                .hint("Name a branch, a tag, or a commit by its whole hash.")
                .failure();
    }

    /** Empty when none fits. */
    private static String highestTag(Set<String> refs, String range) {
        VersionSelector selector = VersionSelector.parse(range);
        TreeMap<Version, String> fitting = new TreeMap<>();
        for (String ref : refs) {
            Version version = ref.startsWith("refs/tags/") ? Version.parse(ref.substring("refs/tags/".length())) : null;
            if (version != null && selector.admits(version)) {
                fitting.put(version, ref);
            }
        }
        return fitting.isEmpty() ? "" : fitting.lastEntry().getValue();
    }
}
