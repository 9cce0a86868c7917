package io.github.jspnpm.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.maven.model.building.DefaultModelBuilderFactory;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.building.ModelBuildingResult;
import org.apache.maven.project.MavenProject;

/** Reads POMs with Maven's own model builder, so with inheritance, profiles and interpolation. */
final class Poms {
    private static final ModelBuilder BUILDER = new DefaultModelBuilderFactory().newInstance();

    private final Properties properties;
    private final Map<Path, MavenProject> read = new HashMap<>();

    Poms(Properties properties) {
        this.properties = properties;
    }

    /** A module and all that it lists. */
    List<MavenProject> reactor(Path pom) throws ModelBuildingException {
        MavenProject top = module(pom);
        List<MavenProject> modules = new ArrayList<>(List.of(top));
        for (String name : top.getModules()) {
            modules.addAll(reactor(pom.resolveSibling(name).resolve("pom.xml").normalize()));
        }
        return modules;
    }

    synchronized MavenProject module(Path pom) throws ModelBuildingException {
        MavenProject module = read.get(pom);
        if (module == null) {
            ModelBuildingResult result = BUILDER.build(new DefaultModelBuildingRequest()
                    .setPomFile(pom.toFile())
                    .setProcessPlugins(false)
                    .setLocationTracking(true)
                    .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
                    .setUserProperties(properties));
            module = new MavenProject(result.getEffectiveModel());
            module.setFile(pom.toFile());
            module.setOriginalModel(result.getRawModel());
            module.setActiveProfiles(
                    result.getActivePomProfiles(result.getModelIds().get(0)));
            if (module.getModel().getParent() != null) {
                module.setParent(module(pom.resolveSibling("../pom.xml").normalize()));
            }
            read.put(pom, module);
        }
        return module;
    }
}
