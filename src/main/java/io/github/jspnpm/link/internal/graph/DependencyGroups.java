package io.github.jspnpm.link.internal.graph;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Which of a project's three kinds of dependencies are installed. */
public record DependencyGroups(boolean regular, boolean development, boolean optional) {
    public static final DependencyGroups ALL = new DependencyGroups(true, true, true);

    public static DependencyGroups of(Settings settings) {
        String only = settings.get(LinkSettings.ONLY);
        boolean prod = LinkSettings.isProd(settings);
        boolean dev = !prod && (settings.get(LinkSettings.DEV) || only.startsWith("dev"));
        boolean optional = settings.get(LinkSettings.OPTIONAL)
                && !(dev && !settings.dialect().has(PnpmTrait.INSTALLS_OPTIONAL_WITH_DEV_ONLY));
        return new DependencyGroups(!dev, !prod, optional);
    }

    public static DependencyGroups parse(String letters) {
        return new DependencyGroups(letters.contains("r"), letters.contains("d"), letters.contains("o"));
    }

    /** The groups that all of them have. */
    public static DependencyGroups commonTo(Collection<DependencyGroups> all) {
        DependencyGroups common = ALL;
        for (DependencyGroups groups : all) {
            common = new DependencyGroups(
                    common.regular && groups.regular,
                    common.development && groups.development,
                    common.optional && groups.optional);
        }
        return common;
    }

    public boolean isAll() {
        return regular && development && optional;
    }

    /** The importer without the groups that are not installed. */
    public Importer narrow(Importer importer) {
        return importer.withDependencies(
                regular ? importer.dependencies() : Map.of(),
                development ? importer.devDependencies() : Map.of(),
                regular && optional ? importer.optionalDependencies() : Map.of());
    }

    public String letters() {
        return (regular ? "r" : "").concat(development ? "d" : "").concat(optional ? "o" : "");
    }

    /** The importer's dependencies that are installed: development, regular and optional ones, in that order. */
    public Map<String, LockedDependency> pick(Importer importer) {
        Map<String, LockedDependency> picked = new LinkedHashMap<>();
        if (development) {
            picked.putAll(importer.devDependencies());
        }
        if (regular) {
            picked.putAll(importer.dependencies());
        }
        if (regular && optional) {
            picked.putAll(importer.optionalDependencies());
        }
        return picked;
    }
}
