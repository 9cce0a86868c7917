package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.edit.internal.oldlockfile.Format;
import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldOverride;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns npm's {@code overrides} and Yarn's {@code resolutions} into pnpm's overrides. A selector of pnpm names at most
 * the direct parent, so a rule that reaches deeper is spelt out for each package in which the lockfile shows it.
 */
final class OverrideTranslation {
    private final Manifest root;
    private final Workspace workspace;
    private final OldGraph old;
    private final Set<OldPackage> locked;
    private final ImportReport report;
    private final Map<String, String> overrides = new LinkedHashMap<>();
    private final Set<String> widened = new HashSet<>();

    OverrideTranslation(Manifest root, Workspace workspace, OldGraph old, ImportReport report) {
        this.root = root;
        this.workspace = workspace;
        this.old = old;
        this.locked = old.packages();
        this.report = report;
    }

    /** The names for which an override of pnpm may select more than the old rule did. */
    Set<String> widened() {
        return widened;
    }

    /** @param format null when there is no lockfile */
    Mapping translate(@Nullable Format format, YarnPatches patches) {
        List<OldOverride> ofNpm = OldOverride.ofNpm(root.document().mapping("overrides"));
        List<OldOverride> ofYarn = OldOverride.ofYarn(root.document().mapping("resolutions"));
        boolean npm = format == null || format == Format.NPM;
        for (OldOverride rule : npm ? ofNpm : ofYarn) {
            add(rule, format, specifierOf(rule, patches));
        }
        for (OldOverride rule : npm ? ofYarn : ofNpm) {
            String name = rule.target().name();
            String specifier = specifierOf(rule, patches);
            if (locked.stream().allMatch(each -> !each.name.equals(name) || each.fits(name, referredTo(specifier)))) {
                add(rule, format, specifier);
            } else {
                report.notKept(
                        "The rule for " + name
                                + " is not carried over: the tool that wrote the lockfile did not apply it",
                        new Location(root.label(), rule.line()),
                        "To apply it from now on, add it to pnpm's overrides.");
            }
        }
        return Mapping.ofTexts(overrides);
    }

    private String specifierOf(OldOverride rule, YarnPatches patches) {
        return patches.translate(
                rule.target().name(),
                rule.specifier(),
                workspace.root(),
                null,
                new Location(root.label(), rule.line()));
    }

    private void add(OldOverride rule, @Nullable Format format, String specifier) {
        List<PackageSelector> parents = rule.parents();
        String name = rule.target().name();
        if (!Stream.concat(parents.stream(), Stream.of(rule.target())).allMatch(OverrideTranslation::isSelector)) {
            report.notKept(
                    "The rule for " + name + " is not carried over: pnpm selects only by names and ranges",
                    new Location(root.label(), rule.line()),
                    "Write it anew in pnpm's overrides.");
            return;
        }
        String target = text(rule.target());
        if (parents.isEmpty()) {
            overrides.putIfAbsent(target, specifier);
        } else {
            overrides.putIfAbsent(text(parents.get(parents.size() - 1)) + ">" + target, specifier);
            if (rule.deep()) {
                spellOut(rule, specifier);
            }
        }
        // Yarn compares the range in a key as text, and pnpm takes every range that overlaps with it.
        boolean wider = !parents.isEmpty()
                || (format == Format.YARN_BERRY && rule.target().range() != null);
        if (wider) {
            widened.add(name);
        }
        if (parents.isEmpty() && (wider || format == Format.YARN_CLASSIC)) {
            exemptProjects(name, specifier);
        }
    }

    private void spellOut(OldOverride rule, String specifier) {
        String name = rule.target().name();
        Set<OldPackage> below = locked;
        for (PackageSelector parent : rule.parents()) {
            below = OldGraph.below(below.stream()
                    .filter(each -> OldOverride.selects(parent, each))
                    .toList());
        }
        PackageSelector last = rule.parents().get(rule.parents().size() - 1);
        for (OldPackage dependent : below) {
            if (!OldOverride.selects(last, dependent)
                    && dependent.child(name) != null
                    && follows(dependent, name, specifier)) {
                boolean inAllVersions = locked.stream()
                        .allMatch(each -> !each.name.equals(dependent.name) || follows(each, name, specifier));
                overrides.putIfAbsent(
                        (inAllVersions ? dependent.name : dependent.toString()) + ">" + text(rule.target()), specifier);
            }
        }
        report.notKept(
                "The rule for " + name + " anywhere below " + last.name() + " now holds for the packages that use "
                        + name + " there today",
                new Location(root.label(), rule.line()),
                "pnpm's overrides name only the direct parent. Add an entry when another package starts to use it.");
    }

    /** A project's own dependency that the old rule did not reach keeps its specifier. */
    private void exemptProjects(String name, String specifier) {
        for (Project project : workspace.projects()) {
            OldPackage own = old.projects().get(project.directory());
            for (Dependency declared : project.manifest().allDependencies()) {
                if (own != null
                        && project.name() != null
                        && declared.alias().equals(name)
                        && declared.field() != DependencyField.PEER
                        && !follows(own, name, specifier)
                        && follows(own, name, declared.specifier())) {
                    overrides.putIfAbsent(project.name() + ">" + name, declared.specifier());
                }
            }
        }
    }

    private boolean follows(OldPackage dependent, String alias, String specifier) {
        OldPackage target = dependent.child(alias);
        return target == null || target.fits(alias, referredTo(specifier));
    }

    /** For {@code $name}, what the root asks of that package. */
    private String referredTo(String specifier) {
        return root.allDependencies().stream()
                .filter(declared -> specifier.equals("$" + declared.alias()))
                .map(Dependency::specifier)
                .findFirst()
                .orElse(specifier);
    }

    private static boolean isSelector(PackageSelector selector) {
        return PackageName.isValid(selector.name())
                && (selector.range() == null || Range.parse(selector.range()) != null);
    }

    private static String text(PackageSelector selector) {
        return selector.name() + (selector.range() == null ? "" : "@" + selector.range());
    }
}
