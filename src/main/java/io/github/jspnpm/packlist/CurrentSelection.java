package io.github.jspnpm.packlist;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.fs.internal.IgnoreLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules since pnpm 11, where {@code files} is an ignore file turned inside out. */
final class CurrentSelection implements Selection {
    private static final Set<String> NEVER = Set.of(".git", ".svn", ".hg", "CVS", ".npmrc");
    private static final Set<String> NEVER_AT_TOP =
            Set.of("node_modules", "package-lock.json", "yarn.lock", "pnpm-lock.yaml", "bun.lockb");

    private final PackageFolder disk;
    private final Mapping manifest;
    private final @Nullable OuterRules outer;
    private final Rule clutter = new JunkFilesRule();
    private final Set<String> named = new HashSet<>();

    CurrentSelection(PackageFolder disk, Mapping manifest, @Nullable OuterRules outer) {
        this.disk = disk;
        this.manifest = manifest;
        this.outer = outer;
    }

    @Override
    public List<Rule> topRules(Listing top) throws IOException {
        List<Rule> rules = new ArrayList<>();
        rules.add(clutter);
        if (manifest.get("files") instanceof Sequence files) {
            addFiles(files.texts(), rules);
        } else {
            if (outer != null && !top.hasFile(Listing.NPM_IGNORE)) {
                rules.addAll(outer.above(disk.root()));
            }
            rules.addAll(top.ignoreRules(false));
        }
        for (String path : EntryPoints.of(manifest)) {
            rules.add(new PathRule(path));
        }
        if (manifest.mapping("pnpm").get("config") instanceof Scalar config) {
            rules.add(new PathRule(EntryPoints.plain(config.text())));
        }
        return rules;
    }

    /** Entries that name a file come after all patterns and folders, and exclusions last among those. */
    private void addFiles(List<String> entries, List<Rule> rules) throws IOException {
        rules.add(PatternRule.NOTHING_SHIPS);
        List<Rule> namedIn = new ArrayList<>();
        List<Rule> namedOut = new ArrayList<>();
        Set<String> refused = new HashSet<>();
        for (String written : entries) {
            int marks = IgnoreLine.marks(written);
            String pattern = written.substring(written.startsWith("./") ? 1 : marks);
            pattern += pattern.endsWith("/*") ? "*" : "";
            boolean include = marks % 2 == 0;
            String line = include ? "!" + pattern : pattern;
            Entry entry = disk.find(pattern);
            if (entry != null && !entry.isFolder()) {
                PatternRule.parse(line, false, include ? namedIn : namedOut);
                (include ? named : refused).add(EntryPoints.plain(pattern));
                continue;
            }
            PatternRule.parse(line, false, rules);
            if (entry != null || pattern.isEmpty() || pattern.equals("/")) {
                PatternRule.parse(line + "/**", false, rules);
            }
        }
        named.removeAll(refused);
        rules.addAll(namedIn);
        rules.addAll(namedOut);
    }

    @Override
    public @Nullable Set<String> starts() {
        return null;
    }

    @Override
    public Scope enter(Scope parent, String name, Listing folder) throws IOException {
        List<Rule> rules = folder.ignoreRules(false);
        rules.add(0, clutter);
        String prefix = parent.prefix() + name + "/";
        for (String path : named) {
            if (path.startsWith(prefix)) {
                rules.add(new PathRule(path.substring(prefix.length())));
            }
        }
        boolean chosen = parent.admits(name, Rule.Question.FILE) || parent.admits(name, Rule.Question.FOLDER);
        return new Scope(prefix, rules, chosen, parent);
    }

    @Override
    public boolean forbids(Scope scope, String name) {
        return NEVER.contains(name) || (scope.parent() == null && NEVER_AT_TOP.contains(name));
    }

    @Override
    public boolean requires(Scope scope, String name) {
        return scope.parent() == null && (name.equals("package.json") || EntryPoints.isDocument(name));
    }

    @Override
    public boolean keepsLinks() {
        return true;
    }
}
