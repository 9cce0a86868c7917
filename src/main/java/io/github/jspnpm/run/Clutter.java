package io.github.jspnpm.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** The files that no task is taken to read: those of Maven, of editors and of version control, and logs. */
final class Clutter {
    private static final Set<String> ANYWHERE =
            Set.of("node_modules", ".git", ".hg", ".svn", ".jj", ".idea", ".vscode", ".m2", ".pnpm-store", ".DS_Store");
    private static final Set<String> BESIDE_A_POM = Set.of(
            "target",
            ".mvn",
            "mvnw",
            "mvnw.cmd",
            ".flattened-pom.xml",
            "dependency-reduced-pom.xml",
            "release.properties",
            ".classpath",
            ".factorypath",
            ".project",
            ".settings");
    private static final Set<String> JVM_SOURCES = Set.of("java", "kotlin", "groovy", "scala");

    /** A folder of sources could have such a name, so these are clutter only where Git ignores them. */
    private static final Set<String> REPORTS_AND_CACHES = Set.of(
            "coverage",
            ".nyc_output",
            "test-results",
            "playwright-report",
            "junit.xml",
            ".angular",
            ".cache",
            ".nx",
            ".parcel-cache",
            ".turbo",
            ".vite",
            ".eslintcache",
            ".stylelintcache");

    private static final int LOG_HEAD = 4096;

    private final Path root;
    private final GitIgnore ignore;
    private final Set<String> ownFolders = new HashSet<>();

    Clutter(Settings settings, GitIgnore ignore) {
        this.root = settings.root();
        this.ignore = ignore;
        ownFolders.add(FileNames.text(StoreSettings.storeDir(settings)));
        ownFolders.add(FileNames.text(StoreSettings.cacheDir(settings)));
        // CI systems often keep the local Maven repository inside the checkout.
        ownFolders.add(
                FileNames.text(settings.host().cacheHome().resolve("../..").normalize()));
    }

    static boolean isNeverRead(String name) {
        return ANYWHERE.contains(name);
    }

    boolean holds(String folder, String name, Set<String> siblings) throws IOException {
        String path = folder + "/" + name;
        if (isNeverRead(name) || ownFolders.contains(path)) {
            return true;
        }
        boolean besidePom = siblings.contains("pom.xml");
        if (besidePom && (BESIDE_A_POM.contains(name) || name.startsWith("pom.xml") || name.endsWith(".iml"))) {
            return true;
        }
        if (besidePom || hasManifest(siblings)) {
            return isLog(name, path)
                    || name.endsWith(".tsbuildinfo")
                    || name.equals(Lockfile.FILE_NAME)
                    || name.equals(SummaryFile.NAME)
                    || (REPORTS_AND_CACHES.contains(name) && ignore.names(FileNames.resolve(root, path)));
        }
        return JVM_SOURCES.contains(name) && isSourceSet(folder);
    }

    /** Whether this is a Maven module's {@code src/main} or {@code src/test}. */
    boolean isSourceSet(String folder) {
        return (folder.endsWith("/src/main") || folder.endsWith("/src/test"))
                && Files.exists(FileNames.resolve(root, folder + "/../../pom.xml"));
    }

    /** The output of the very build is often saved beside the POM, where it would change during every task. */
    private boolean isLog(String name, String path) throws IOException {
        if (!name.endsWith(".txt") && !name.endsWith(".out")) {
            return name.endsWith(".log");
        }
        Path file = FileNames.resolve(root, path);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(LOG_HEAD), UTF_8).contains("] Scanning for projects...");
        }
    }

    private static boolean hasManifest(Set<String> names) {
        return names.contains("package.json")
                || names.contains("package.yaml")
                || names.contains("package.json5")
                || names.contains(Workspace.FILE);
    }
}
