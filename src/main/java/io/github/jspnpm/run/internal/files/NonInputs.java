package io.github.jspnpm.run.internal.files;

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

/** The files that no task is taken to read: Maven's, editors', version control's, CI's, and tools' by-products. */
final class NonInputs {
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
    /** The files of CI services, in the workspace's own folder. Deeper down they may be part of a template. */
    static final Set<String> OF_CI = Set.of(
            ".appveyor.yml",
            ".azure-pipelines",
            ".azure-pipelines.yml",
            ".buildkite",
            ".circleci",
            ".cirrus.yml",
            ".drone.yml",
            ".forgejo",
            ".gitea",
            ".github",
            ".gitlab",
            ".gitlab-ci.yml",
            ".semaphore",
            ".teamcity",
            ".travis.yml",
            ".woodpecker",
            ".woodpecker.yaml",
            ".woodpecker.yml",
            "Jenkinsfile",
            "appveyor.yml",
            "azure-pipelines.yaml",
            "azure-pipelines.yml",
            "bamboo-specs",
            "bitbucket-pipelines.yml",
            "buildspec.yml",
            "cloudbuild.yaml");

    private static final Set<String> JVM_SOURCES = Set.of("java", "kotlin", "groovy", "scala");

    /** Frameworks and tools make these from the sources on every run, at a project's top. */
    private static final Set<String> WORKING_FOLDERS = Set.of(
            ".analog",
            ".angular",
            ".astro",
            ".content-collections",
            ".contentlayer",
            ".docusaurus",
            ".eslintcache",
            ".expo",
            ".next",
            ".nitro",
            ".nuxt",
            ".nx",
            ".nyc_output",
            ".output",
            ".parcel-cache",
            ".plasmo",
            ".quasar",
            ".react-router",
            ".rollup.cache",
            ".rpt2_cache",
            ".sass-cache",
            ".solid",
            ".stencil",
            ".stylelintcache",
            ".svelte-kit",
            ".swc",
            ".tanstack",
            ".turbo",
            ".velite",
            ".vinxi",
            ".vite",
            ".vite-ssg-temp",
            ".wireit",
            ".wrangler",
            ".wxt");

    /** The same deeper down, each with the name of the folder that it lies in. */
    private static final Set<String> INNER_WORKING_FOLDERS = Set.of(
            ".vitepress/cache",
            ".vitepress/.temp",
            ".vuepress/.cache",
            ".vuepress/.temp",
            "src/.umi",
            "src/.umi-production",
            "src/.umi-test");

    /** A folder of sources could have such a name, so these are by-products only where Git ignores them. */
    private static final Set<String> REPORTS_AND_CACHES =
            Set.of("coverage", "test-results", "playwright-report", "junit.xml", ".cache");

    /** Maven and its usual plugins write these into {@code target}. */
    private static final Set<String> MAVEN_PRODUCTS = Set.of(
            "antrun",
            "apidocs",
            "archive-tmp",
            "classes",
            "coverage",
            "generated-test-sources",
            "javadoc-bundle-options",
            "jspnpm",
            "node",
            "quarkus-app",
            "reports",
            "site",
            "surefire",
            "test-classes",
            "test-results",
            "war");

    private static final Set<String> SCRIPT_EXTENSIONS =
            Set.of("js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "json");
    private static final Set<String> OTHER_WEB_EXTENSIONS = Set.of("css", "html", "map", "svg", "wasm");
    private static final Set<String> JVM_EXTENSIONS = Set.of("class", "jar", "java", "kt");

    private static final int LOG_HEAD = 4096;

    private final Path root;
    private final GitIgnore ignore;
    private final Set<String> leftOut = new HashSet<>();

    NonInputs(Workspace workspace, GitIgnore ignore) {
        Settings settings = workspace.settings();
        this.root = settings.root();
        this.ignore = ignore;
        leftOut.add(FileNames.text(StoreSettings.storeDir(settings)));
        leftOut.add(FileNames.text(StoreSettings.cacheDir(settings)));
        // Each project counts the entries that it reaches. Rush keeps the file among its settings.
        leftOut.add(FileNames.text(workspace.lockfileOf(root)));
        for (String name : OF_CI) {
            leftOut.add(FileNames.text(root.resolve(name)));
        }
        // CI systems often keep the local Maven repository inside the checkout.
        leftOut.add(FileNames.text(settings.host().cacheHome().resolve("../..").normalize()));
    }

    static boolean isNeverRead(String name) {
        return ANYWHERE.contains(name);
    }

    /** Whether a file's name is that of JavaScript, TypeScript or JSON. */
    static boolean isScript(String name) {
        return SCRIPT_EXTENSIONS.contains(extensionOf(name));
    }

    /** For a walk through a build folder: whether this belongs to the Java side, and so is no script's result. */
    boolean isMavenProduct(String folder, String name) {
        if (JVM_EXTENSIONS.contains(extensionOf(name)) || leftOut.contains(folder + "/" + name)) {
            return true;
        } else if (!folder.endsWith("/target")) {
            return false;
        } else if (MAVEN_PRODUCTS.contains(name) || name.startsWith("maven-") || name.endsWith("-reports")) {
            return true;
        }
        Path path = FileNames.resolve(root, folder + "/" + name);
        // A war is put together in a folder that has the war's name.
        return Files.isDirectory(path)
                ? Files.exists(path.resolve("WEB-INF"))
                : !isScript(name) && !OTHER_WEB_EXTENSIONS.contains(extensionOf(name));
    }

    boolean holds(String folder, String name, Set<String> siblings) throws IOException {
        String path = folder + "/" + name;
        if (isNeverRead(name)
                || name.endsWith(WorkspaceFiles.BUILD_INFO)
                || name.endsWith(WorkspaceFiles.INPUT_LIST)
                || leftOut.contains(path)
                || INNER_WORKING_FOLDERS.contains(path.substring(folder.lastIndexOf('/') + 1))) {
            return true;
        }
        boolean besidePom = siblings.contains("pom.xml");
        if (besidePom && (BESIDE_A_POM.contains(name) || name.startsWith("pom.xml") || name.endsWith(".iml"))) {
            return true;
        }
        if (besidePom || hasManifest(siblings)) {
            return isLog(name, path)
                    || WORKING_FOLDERS.contains(name)
                    || isCompiledConfiguration(name)
                    || name.equals(Lockfile.FILE_NAME)
                    || name.equals(WorkspaceFiles.SUMMARY)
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
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(LOG_HEAD), UTF_8).contains("] Scanning for projects...");
        }
    }

    /** Vite, tsup and Rollup put such a file beside their configuration for a moment. */
    private static boolean isCompiledConfiguration(String name) {
        return name.contains(".config")
                && name.matches(".*\\.config(\\.\\w+\\.timestamp-[\\w-]+|\\.bundled_\\w+|-\\d{13})\\.[cm]js");
    }

    private static String extensionOf(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private static boolean hasManifest(Set<String> names) {
        return names.contains("package.json")
                || names.contains("package.yaml")
                || names.contains("package.json5")
                || names.contains(Workspace.FILE);
    }
}
