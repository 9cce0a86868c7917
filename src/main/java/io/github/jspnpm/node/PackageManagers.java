package io.github.jspnpm.node;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Fetches the real pnpm and npm, and says how their commands are started. */
final class PackageManagers {
    private static final String NPM_ENTRY = "bin/npm-cli.js";

    /** The pinned pnpm is the one that runs, so it must not look for another or install anything unasked. */
    private static final Map<String, String> PNPM_VARIABLES = Map.of(
            "pnpm_config_pm_on_fail", "ignore",
            "pnpm_config_update_notifier", "false",
            "npm_config_update_notifier", "false");

    private final Workspace workspace;
    private final Settings settings;
    private final Events events;
    private final NodeRuntime node;
    private final ToolFolders folders;

    /**
     * A program with its first argument, and variables that it gets unless the script has set them.
     *
     * @param lasting false for a makeshift, which the next call should try to do without
     */
    record Start(List<Path> files, Map<String, String> variables, boolean lasting) {
        Start(List<Path> files, Map<String, String> variables) {
            this(files, variables, true);
        }
    }

    PackageManagers(Workspace workspace, Events events, NodeRuntime node) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.events = events;
        this.node = node;
        this.folders = new ToolFolders(settings, events);
    }

    /** @param tool {@code pnpm}, {@code npm}, {@code npx} or {@code node-gyp} */
    Start provide(String tool) throws IOException {
        if (tool.equals("pnpm")) {
            return pnpm();
        }
        Path npm = node.bundledNpm();
        if (npm == null) {
            npm = fetch("npm", "npm", "*", NPM_ENTRY);
        }
        if (!tool.equals("node-gyp")) {
            return new Start(
                    List.of(node.executable(), npm.resolve("bin/" + tool + "-cli.js")),
                    Map.of("npm_config_update_notifier", "false"));
        }
        Path headers = settings.host().isWindows() ? null : node.headersRoot();
        return new Start(
                List.of(node.executable(), npm.resolve("node_modules/node-gyp/bin/node-gyp.js")),
                headers == null ? Map.of() : Map.of("npm_config_nodedir", FileNames.text(headers)));
    }

    private Start pnpm() throws IOException {
        String pinned = settings.pinnedPnpm();
        Host host = settings.host();
        Path installed = new PathVariable(host.environment(), host.isWindows()).find("pnpm", settings.root());
        if (installed != null && pinned == null) {
            return new Start(List.of(installed), Map.of());
        }
        Map<String, String> variables = new TreeMap<>(PNPM_VARIABLES);
        if (settings.dialect().has(PnpmTrait.READS_NPM_CONFIG_VARIABLES)) {
            variables.put("npm_config_manage_package_manager_versions", "false");
            variables.put("npm_config_package_manager_strict", "false");
        }
        try {
            return new Start(fetchPnpm(pinned != null ? pinned : Integer.toString(settings.pnpmMajor())), variables);
        } catch (JspnpmException e) {
            Problem cause = e.problems().get(0);
            if (installed == null || cause.code().contains("INTEGRITY")) {
                throw e;
            }
            events.warn(Problem.of(
                            "JSPNPM_OTHER_PNPM",
                            "Scripts get the installed pnpm, since pnpm " + pinned + " cannot be fetched: "
                                    + cause.message())
                    .hint(cause.hint()));
            return new Start(List.of(installed), variables, false);
        }
    }

    /** Up to 11, pnpm is one package of JavaScript. Later it is a native program in a package for each platform. */
    private List<Path> fetchPnpm(String range) throws IOException {
        Host host = settings.host();
        if (settings.dialect().has(PnpmTrait.IS_NATIVE_PROGRAM)) {
            String platform = host.os() + "-" + host.cpu() + (host.libc().equals("musl") ? "-musl" : "");
            String program = host.isWindows() ? "pnpm.exe" : "pnpm";
            return List.of(fetch("@pnpm/exe." + platform, "pnpm-" + platform, range, program)
                    .resolve(program));
        }
        Path folder = fetch("pnpm", "pnpm", range, "package.json");
        Manifest manifest = ManifestFile.read(folder.resolve("package.json"), "pnpm/package.json");
        return List.of(
                nodeFor(manifest).executable(),
                FileNames.resolve(
                        folder,
                        requireNonNullElse(manifest.document().mapping("bin").text("pnpm"), "bin/pnpm.cjs")));
    }

    /** A workspace may build on a Node that is too old for its pnpm, which then runs on one of its own. */
    private NodeRuntime nodeFor(Manifest pnpm) throws IOException {
        String engine = requireNonNullElse(pnpm.document().mapping("engines").text("node"), "*");
        Range range = Range.parse(engine);
        return range == null || range.testWithPrereleases(node.version())
                ? node
                : new FetchedNode(settings, events).provide(WantedNode.parse(engine, pnpm.location("engines", "node")));
    }

    private Path fetch(String packageName, String name, String wanted, String proof) throws IOException {
        Notes notes = new Notes(settings);
        String question = name + " " + wanted + " on Node " + node.version();
        Version exact = Version.parse(wanted);
        Version known = exact != null ? exact : notes.read(question);
        Path folder = known == null ? null : folders.find(name, known, proof);
        if (folder != null) {
            return folder;
        }
        String label = packageName.equals("npm") ? "npm" : "pnpm";
        try (Fetcher fetcher = new Fetcher(settings, events)) {
            if (fetcher.client().isOffline()) {
                throw Problem.of(
                                "ERR_PNPM_NO_OFFLINE_TARBALL",
                                "The build is offline, and the store lacks " + label + "@" + wanted)
                        .hint("Run once without -o.")
                        .failure();
            }
            ToolAge age = new ToolAge(settings, events);
            Releases releases = Releases.of(fetcher, packageName, exact == null && age.isLimited());
            Version version = choose(releases, label, wanted, age);
            if (version == null) {
                throw Problem.of("ERR_PNPM_NO_MATCHING_VERSION", "The registry has no " + packageName + "@" + wanted)
                        .hint("Let the registry mirror it, or install " + label + ".")
                        .failure();
            }
            folder = folders.provide(name, version, proof, partial -> {
                events.info("Fetching " + label + " " + version + ", which a script calls");
                releases.unpack(version, packageName.equals("pnpm") ? pinnedIntegrity() : null, partial);
                if (proof.equals("pnpm")) {
                    ToolFolders.makeExecutable(partial.resolve(proof));
                }
            });
            notes.write(question, version);
            return folder;
        }
    }

    private @Nullable Version choose(Releases releases, String label, String wanted, ToolAge age) {
        Range range = Range.parse(wanted);
        Version any = range == null ? null : releases.best(range, node.version(), releases.versions());
        if (range == null || any == null || Version.parse(wanted) != null) {
            return any;
        }
        Version mature =
                releases.best(range, node.version(), age.mature(label, releases.versions(), releases.published()));
        if (mature == null) {
            age.reportTooYoung(label, any);
        }
        return requireNonNullElse(mature, any);
    }

    /** The checksum that Corepack appends to the pin. */
    private @Nullable String pinnedIntegrity() {
        Project root = workspace.project(Project.ROOT_ID);
        String pin = root == null ? null : root.manifest().document().text("packageManager");
        int start = pin == null ? -1 : pin.indexOf("+sha512.");
        return pin == null || start < 0
                ? null
                : Releases.integrity("sha512", pin.substring(start + "+sha512.".length()));
    }
}
