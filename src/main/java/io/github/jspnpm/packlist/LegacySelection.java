package io.github.jspnpm.packlist;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.Glob;
import io.github.jspnpm.fs.internal.IgnoreLine;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules up to pnpm 10, where each entry of {@code files} is a glob that is looked up on the disk. */
final class LegacySelection implements Selection {
    private static final List<Rule> CLUTTER = clutter();
    private static final Set<String> NEVER_AT_TOP = Set.of(".git", "node_modules", "package-lock.json");
    private static final List<String> ALWAYS = List.of("!/package-lock.json", "package.json", "npm-shrinkwrap.json");

    private final PackageFolder disk;
    private final Mapping manifest;
    private final Set<String> listed = new LinkedHashSet<>();

    LegacySelection(PackageFolder disk, Mapping manifest) {
        this.disk = disk;
        this.manifest = manifest;
    }

    @Override
    public List<Rule> topRules(Listing top) throws IOException {
        List<Rule> rules = new ArrayList<>(CLUTTER);
        List<String> entryPoints = EntryPoints.of(manifest);
        if (!(manifest.get("files") instanceof Sequence files)) {
            rules.addAll(top.ignoreRules(true));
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

        patterns.addAll(ALWAYS);
        Set<String> refused = new LinkedHashSet<>();
        for (String written : patterns) {
            int marks = IgnoreLine.marks(written);
            List<String> found =
                    find(written.equals(".") ? "*" : written.substring(marks).replace('\\', '/'));
            for (String path : found) {
                (marks % 2 == 0 ? listed : refused).add(path);
                (marks % 2 == 0 ? refused : listed).remove(path);
            }
        }
        for (String name : top.names()) {
            if (EntryPoints.isDocument(name)) {
                listed.add(name);
                refused.remove(name);
            }
        }
        rules.add(new Listed(true, listed));
        rules.add(new Listed(false, refused));
        if (listed.contains(Listing.NPM_IGNORE) || listed.contains(Listing.GIT_IGNORE)) {
            rules.addAll(top.ignoreRules(true));
        }
        return rules;
    }

    private static List<Rule> clutter() {
        List<Rule> rules = new ArrayList<>(List.of(new JunkFilesRule()));
        PatternRule.parse("**/{.git,.svn,.hg,CVS}/**", true, rules);
        PatternRule.parse("{.git,.svn,.hg,CVS,.npmrc}", true, rules);
        PatternRule.parse("/{package-lock.json,yarn.lock,pnpm-lock.yaml}", true, rules);
        return List.copyOf(rules);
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
        Deque<String> folders = new ArrayDeque<>(List.of(""));
        while (!folders.isEmpty()) {
            String prefix = folders.pop();
            for (String name : disk.listing(prefix).names()) {
                String path = prefix + name;
                boolean asFile = glob.matches(path);
                boolean asFolder = asFile || glob.matches(path + "/");
                boolean below = glob.couldMatchBelow(path);
                if (!(asFolder || below) || path.equals("node_modules") || path.equals(".git")) {
                    continue;
                }
                Entry entry = disk.entry(path);
                boolean folder = entry != null && entry.isFolder();
                if (folder ? asFolder : asFile && !pattern.endsWith("/")) {
                    found.add(path);
                }
                if (folder && below) {
                    folders.push(path + "/");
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
    public Scope enter(Scope parent, String name, Listing folder) throws IOException {
        return new Scope(
                parent.prefix() + FileNames.name(folder.folder()) + "/", folder.ignoreRules(true), true, parent);
    }

    @Override
    public boolean forbids(Scope scope, String name) {
        return name.indexOf('*') >= 0 || (scope.parent() == null && NEVER_AT_TOP.contains(name));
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
