package io.github.jspnpm.maven.internal;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.classworlds.realm.ClassRealm;

/** Keeps Maven's build cache extension, which does not see the projects' files, from restoring old JavaScript. */
public final class BuildCacheExtension {
    private static final String PREFIX = "maven.build.cache.";
    private static final String MARK = "org/apache/maven/buildcache/CacheController.class";

    private BuildCacheExtension() {}

    public static boolean isInstalled() {
        if (BuildCacheExtension.class.getClassLoader() instanceof ClassRealm own) {
            for (ClassRealm realm : own.getWorld().getRealms()) {
                if (realm.findResource(MARK) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The module is neither restored nor saved. Those that depend on it are looked up by what it has built. */
    public static void leaveOut(MavenSession session, MavenProject module) {
        module.getProperties().setProperty(PREFIX + "skipCache", "true");
        module.getProperties().setProperty(PREFIX + "skipSave", "true");
        Path target = Path.of(module.getBuild().getDirectory());
        List<Path> results =
                new ArrayList<>(List.of(Path.of(module.getBuild().getOutputDirectory()), target.resolve("jspnpm")));
        if (module.getPackaging().equals("war")) {
            results.add(target.resolve(module.getBuild().getFinalName()));
        }
        for (MavenProject other : session.getProjects()) {
            for (int i = 0; dependsOn(other, module) && i < results.size(); i++) {
                String name = PREFIX + "input.jspnpm." + module.getGroupId() + "." + module.getArtifactId() + "." + i;
                other.getProperties().setProperty(name, results.get(i).toString());
            }
        }
    }

    /** Whether the module takes the jar of one that runs the plugin and is left out, so that its results are not known. */
    public static boolean needsUnbuiltModule(MavenSession session, MavenProject module) {
        for (MavenProject other : requireNonNullElse(session.getAllProjects(), session.getProjects())) {
            if (dependsOn(module, other)
                    && PluginUse.isIn(other)
                    && !session.getProjects().contains(other)) {
                return true;
            }
        }
        return false;
    }

    private static boolean dependsOn(MavenProject later, MavenProject earlier) {
        for (Dependency dependency : later.getDependencies()) {
            if (earlier.getArtifactId().equals(dependency.getArtifactId())
                    && earlier.getGroupId().equals(dependency.getGroupId())) {
                return true;
            }
        }
        return false;
    }
}
