package io.github.jspnpm.config.internal.rush;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmPin;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What {@code rush.json} and the files in {@code common/config/rush} say. Immutable. */
public final class RushRepository {
    public static final String FILE = "rush.json";
    public static final String CONFIG = "common/config/rush/";

    /** Where Rush runs pnpm. The packages go there, and the lockfile's paths start there. */
    public static final String TEMP = "common/temp";

    private final SortedMap<String, RushProject> projects = new TreeMap<>();
    private final List<RushGap> gaps = new ArrayList<>();
    private final List<RushSetting> settings = new ArrayList<>();
    private final PnpmDialect dialect;
    private final PnpmOptions pnpmOptions;
    private final CommonVersions versions;
    private boolean choosesPublished;

    private RushRepository(Path root, Map<String, String> environment) throws IOException {
        RushFile rush = RushFile.read(root, FILE);
        refuseOtherInstalls(root, rush, environment);
        this.dialect = dialectOf(rush);
        readProjects(root, rush);
        String rushVersion = rush.fields().text("rushVersion");
        this.versions = new CommonVersions(root, rushVersion == null ? null : Version.parse(rushVersion));
        this.pnpmOptions = new PnpmOptions(root, rush, dialect);
        pnpmOptions.addTo(settings, gaps, environment);
        new RushCommands(root, rush).addTo(settings, gaps);
        // A file of a version manager names the one Node that the team uses.
        if (rush.fields().has("nodeSupportedVersionRange")
                && !PlainFiles.isFile(root.resolve(".nvmrc"))
                && !PlainFiles.isFile(root.resolve(".node-version"))) {
            settings.add(RushSetting.of("nodeVersion", rush, "nodeSupportedVersionRange"));
        }
    }

    public static boolean isIn(Path folder) {
        return PlainFiles.isFile(folder.resolve(FILE));
    }

    /** Null for a folder without {@code rush.json}. */
    public static @Nullable RushRepository read(Path root, Map<String, String> environment) throws IOException {
        return isIn(root) ? new RushRepository(root, environment) : null;
    }

    public PnpmDialect dialect() {
        return dialect;
    }

    /** In the order of their ids. */
    public Collection<RushProject> projects() {
        return Collections.unmodifiableCollection(projects.values());
    }

    /** Whether a project takes another of this name from the registry on purpose. */
    public boolean isDecoupled(String id, String dependency) {
        RushProject project = projects.get(id);
        return project != null && project.decoupled().contains(dependency);
    }

    /** Whether {@code rush.json} keeps a project from being published. One that says so of no project keeps none. */
    public boolean withholds(String id) {
        RushProject project = projects.get(id);
        return choosesPublished && project != null && !project.published();
    }

    /** The plugin's settings that follow from Rush's, the strongest first. */
    public List<RushSetting> settings() {
        return Collections.unmodifiableList(settings);
    }

    public List<RushGap> gaps() {
        return Collections.unmodifiableList(gaps);
    }

    /** What stands in for {@code pnpm-workspace.yaml}, which is only the catalogs. */
    public Mapping workspaceFile() {
        return pnpmOptions.workspaceFile();
    }

    public CommonVersions versions() {
        return versions;
    }

    /** The error for a repository that the plugin cannot work on at all. */
    public static JspnpmException refusal(String what, @Nullable Location where, String remedy) {
        return Problem.of(RushGap.CODE, what + " is not supported in a Rush repository")
                .at(where)
                .hint(remedy)
                .failure();
    }

    private static void refuseOtherInstalls(Path root, RushFile rush, Map<String, String> environment)
            throws IOException {
        String itself = "Run Rush itself, as with exec-maven-plugin.";
        for (String key : List.of("npmVersion", "yarnVersion")) {
            if (rush.fields().has(key)) {
                throw refusal(key, rush.location(key), "Move the repository to pnpmVersion. " + itself);
            }
        }
        RushFile subspaces = RushFile.read(root, CONFIG + "subspaces.json");
        if (subspaces.flag("subspacesEnabled")) {
            throw refusal(
                    "subspacesEnabled",
                    subspaces.location("subspacesEnabled"),
                    "The plugin installs from one lockfile, and subspaces have one each. " + itself);
        }
        if (!environment.getOrDefault("RUSH_VARIANT", "").isEmpty()) {
            throw refusal("RUSH_VARIANT", null, "The plugin installs no variant. Unset the variable.");
        }
    }

    private static PnpmDialect dialectOf(RushFile rush) {
        String text = rush.requiredText("pnpmVersion");
        Version version = Version.parse(text);
        if (version == null) {
            throw RushFile.invalid("pnpmVersion must be a version, such as 10.34.0", rush.location("pnpmVersion"));
        } else if (version.major() < PnpmDialect.OLDEST) {
            throw Problem.of(
                            "JSPNPM_UNSUPPORTED_PNPM",
                            "pnpmVersion is " + text + ", whose lockfile (version 6 or older) is not supported")
                    .at(rush.location("pnpmVersion"))
                    .hint("Set it to a version of pnpm " + PnpmDialect.OLDEST + ", and run \"rush update\".")
                    .failure();
        }
        return PnpmPin.dialectOf(Mapping.EMPTY.with("packageManager", "pnpm@" + text), FILE);
    }

    private void readProjects(Path root, RushFile rush) {
        if (!rush.fields().has("projects")) {
            throw RushFile.invalid("projects must be given, as a list", rush.location("projects"));
        }
        Set<String> names = new HashSet<>();
        for (RushFile entry : rush.objects("projects")) {
            RushProject project = RushProject.read(root, entry);
            if (projects.put(project.id(), project) != null || !names.add(project.name())) {
                throw RushFile.invalid(
                        "The name or the folder of " + project.name() + " is listed twice", project.location());
            }
            choosesPublished |= project.published() || entry.fields().has("shouldPublish");
            if (entry.fields().has("publishFolder")) {
                gaps.add(new RushGap(
                        "publishFolder",
                        RushGap.Stage.PACK,
                        entry.location("publishFolder"),
                        "Name that folder in publishConfig.directory of the project's manifest."));
            }
        }
    }
}
