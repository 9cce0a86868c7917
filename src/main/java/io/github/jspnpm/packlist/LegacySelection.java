package io.github.jspnpm.packlist;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Glob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules up to pnpm 10, where each entry of {@code files} is a glob that is looked up on the disk. */
final class LegacySelection implements Selection {
    private static final List<String> CLUTTER = List.of(
            "**/{.git,.svn,.hg,CVS}/**", "{.git,.svn,.hg,CVS,.npmrc}", "/{package-lock.json,yarn.lock,pnpm-lock.yaml}");
    private static final List<String> ALWAYS =
            List.of("package.json", "npm-shrinkwrap.json", "@(readme|copying|license|licence)?(.*[^~$])");

    private final Path root;
    private final Mapping manifest;
    private final Set<String> listed = new LinkedHashSet<>();

    LegacySelection(Path root, Mapping manifest) {
        this.root = root;
        this.manifest = manifest;
    }

    @Override
    public List<Rule> topRules() throws IOException {
        List<Rule> rules = new ArrayList<>();
        rules.add(new ClutterRule());
        for (String line : CLUTTER) {
            PatternRule.parse(line, true, rules);
        }
        List<String> entryPoints = EntryPoints.of(manifest);
        if (!(manifest.get("files") instanceof Sequence files)) {
            rules.addAll(IgnoreFiles.read(root, true));
            for (String path : entryPoints) {
                // Only the paths of commands are tidied, so a main that starts with "./" forces nothing in.
                if (!("./" + path).equals(manifest.text("main")) && !("./" + path).equals(manifest.text("browser"))) {
                    PatternRule.parse("!/" + path, true, rules);
                }
            }
            return rules;
        }
        Set<String> patterns = new LinkedHashSet<>(files.texts());
        for (String path : entryPoints) {
            patterns.add("/" + path);
        }
        patterns.add("!/package-lock.json");
        patterns.addAll(ALWAYS);
        Set<String> refused = new LinkedHashSet<>();
        for (String written : patterns) {
            int marks = PatternRule.marks(written);
            List<String> found =
                    find(written.equals(".") ? "*" : written.substring(marks).replace('\\', '/'));
            for (String path : found) {
                (marks % 2 == 0 ? listed : refused).add(path);
                (marks % 2 == 0 ? refused : listed).remove(path);
            }
        }
        rules.add(new Listed(true, listed));
        rules.add(new Listed(false, refused));
        if (listed.contains(IgnoreFiles.NPM) || listed.contains(IgnoreFiles.GIT)) {
            rules.addAll(IgnoreFiles.read(root, true));
        }
        return rules;
    }

    /** Paths that a glob found. One at the top stands for that name at any depth. */
    private record Listed(boolean includes, Set<String> paths) implements Rule {
        @Override
        public boolean covers(String path, String name, Question question) {
            return paths.contains(path) || paths.contains(name);
        }
    }

    private List<String> find(String pattern) throws IOException {
        Glob glob = Glob.ignoringCase(EntryPoints.plain(pattern));
        List<String> found = new ArrayList<>();
        Deque<Path> folders = new ArrayDeque<>(List.of(root));
        while (!folders.isEmpty()) {
            for (Path entry : FileTrees.list(folders.pop())) {
                String path = FileNames.relative(root, entry);
                if (path.equals("node_modules") || path.equals(".git")) {
                    continue;
                }
                boolean folder = Entry.read(entry).isFolder();
                if (folder
                        ? glob.matches(path) || glob.matches(path + "/")
                        : glob.matches(path) && !pattern.endsWith("/")) {
                    found.add(path);
                }
                if (folder && glob.couldMatchBelow(path)) {
                    folders.push(entry);
                }
            }
        }
        return found;
    }

    @Override
    public @Nullable Set<String> starts() {
        return manifest.get("files") instanceof Sequence ? listed : null;
    }

    /** The rules above see a listed folder by its last name alone, however deep it lies. */
    @Override
    public Scope enter(Scope parent, String name, Path folder) throws IOException {
        return new Scope(parent.prefix() + FileNames.name(folder) + "/", IgnoreFiles.read(folder, true), true, parent);
    }

    @Override
    public boolean forbids(Scope scope, String name) {
        return name.indexOf('*') >= 0
                || (scope.parent() == null
                        && Set.of(".git", "node_modules", "package-lock.json").contains(name));
    }

    @Override
    public boolean requires(Scope scope, String name) {
        return EntryPoints.isDocument(name)
                || (scope.parent() == null && (name.equals("package.json") || name.equals("npm-shrinkwrap.json")));
    }

    @Override
    public boolean keepsLinks() {
        return false;
    }
}
