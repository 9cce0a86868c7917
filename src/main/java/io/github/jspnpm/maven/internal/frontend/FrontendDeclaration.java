package io.github.jspnpm.maven.internal.frontend;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.InputSource;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Profile;
import org.apache.maven.model.io.xpp3.MavenXpp3ReaderEx;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.jspecify.annotations.Nullable;

/**
 * A place where frontend-maven-plugin is declared, with what it inherits from other places.
 *
 * @param profile null outside profiles
 * @param configuration what the plugin's configuration is to say in this place
 * @param standsAlone false for a profile that only adds to a declaration outside it
 */
record FrontendDeclaration(
        MavenProject pom,
        int line,
        @Nullable Profile profile,
        Xpp3Dom configuration,
        List<FrontendExecution> executions,
        boolean standsAlone) {
    private static final String KEY = "com.github.eirslett:frontend-maven-plugin";

    /** Those that apply to a module, in active profiles or not. The one outside profiles comes first. */
    static List<FrontendDeclaration> of(MavenProject module) {
        List<MavenProject> poms = new ArrayList<>();
        for (MavenProject pom = module; pom != null; pom = pom.getParent()) {
            poms.add(0, pom);
        }
        List<Plugin> base = new ArrayList<>();
        poms.forEach(pom -> base.addAll(managedIn(written(pom).getBuild())));
        FrontendDeclaration main = null;
        for (MavenProject pom : poms) {
            for (Plugin plugin : declaredIn(written(pom).getBuild())) {
                if (pom.equals(module) || plugin.isInherited()) {
                    base.add(plugin);
                    main = merge(pom, null, base, base, true);
                }
            }
        }
        List<FrontendDeclaration> found =
                new ArrayList<>(Stream.ofNullable(main).toList());
        for (MavenProject pom : poms) {
            for (Profile profile : written(pom).getProfiles()) {
                List<Plugin> own = new ArrayList<>(managedIn(profile.getBuild()));
                own.addAll(declaredIn(profile.getBuild()));
                boolean alone = main == null && !declaredIn(profile.getBuild()).isEmpty();
                if (!own.isEmpty()) {
                    List<Plugin> all =
                            Stream.concat(base.stream(), own.stream()).toList();
                    found.add(merge(pom, profile, all, alone ? all : own, alone));
                }
            }
        }
        return found;
    }

    /**
     * @param all the blocks that Maven merges, the weakest first
     * @param replaced those of them that the new block stands for
     */
    private static FrontendDeclaration merge(
            MavenProject pom, @Nullable Profile profile, List<Plugin> all, List<Plugin> replaced, boolean alone) {
        Xpp3Dom shared = configurationOf(all);
        Set<String> ids = new LinkedHashSet<>();
        replaced.forEach(plugin -> plugin.getExecutions().forEach(execution -> ids.add(execution.getId())));
        List<FrontendExecution> executions = new ArrayList<>();
        for (String id : ids) {
            List<PluginExecution> parts = all.stream()
                    .flatMap(plugin -> plugin.getExecutions().stream())
                    .filter(execution -> id.equals(execution.getId()))
                    .toList();
            String phase = parts.stream()
                    .map(PluginExecution::getPhase)
                    .filter(Objects::nonNull)
                    .reduce((weak, strong) -> strong)
                    .orElse(null);
            parts.stream()
                    .flatMap(execution -> execution.getGoals().stream())
                    .distinct()
                    .forEach(goal ->
                            executions.add(new FrontendExecution(id, goal, phase, configurationOf(parts), shared)));
        }
        InputLocation location = all.get(all.size() - 1).getLocation("");
        return new FrontendDeclaration(
                pom,
                location == null ? 0 : location.getLineNumber(),
                profile,
                configurationOf(replaced),
                executions,
                alone);
    }

    private static Xpp3Dom configurationOf(List<? extends ConfigurationContainer> weakestFirst) {
        Xpp3Dom merged = new Xpp3Dom("configuration");
        for (ConfigurationContainer container : weakestFirst) {
            if (container.getConfiguration() instanceof Xpp3Dom given) {
                merged = Xpp3Dom.mergeXpp3Dom(new Xpp3Dom(given), merged);
            }
        }
        return merged;
    }

    /** Maven's own copy will not do: it evaluates the {@code ${…}} of active profiles in place. */
    static Model written(MavenProject pom) {
        Model kept = requireNonNullElse(pom.getOriginalModel(), pom.getModel());
        if (pom.getFile() == null) {
            return kept;
        }
        try (InputStream in = Files.newInputStream(pom.getFile().toPath())) {
            return new MavenXpp3ReaderEx().read(in, false, new InputSource());
        } catch (IOException | XmlPullParserException e) {
            // An extension may have read the POM from another syntax.
            return kept;
        }
    }

    private static List<Plugin> managedIn(@Nullable BuildBase build) {
        return build == null ? List.of() : declaredIn(build.getPluginManagement());
    }

    private static List<Plugin> declaredIn(@Nullable PluginContainer container) {
        return container == null
                ? List.of()
                : container.getPlugins().stream()
                        .filter(plugin -> KEY.equals(plugin.getKey()))
                        .toList();
    }
}
