package io.github.jspnpm.testing;

import java.util.List;
import java.util.stream.Collectors;

/** Writes small POMs. */
public final class Pom {
    private Pom() {}

    /** The plugin as an extension, with more elements inside. */
    public static String plugin(String content) {
        return "<plugin><groupId>io.github.jspnpm</groupId><artifactId>jspnpm-maven-plugin</artifactId>"
                + "<version>1</version><extensions>true</extensions>" + content + "</plugin>";
    }

    public static String configuration(String... elements) {
        return "<configuration>" + String.join("", elements) + "</configuration>";
    }

    public static String executions(String... executions) {
        return "<executions>" + String.join("", executions) + "</executions>";
    }

    /** @param phase empty for the goal's own */
    public static String execution(String id, String goal, String phase, String... options) {
        return "<execution><id>" + id + "</id>" + (phase.isEmpty() ? "" : element("phase", phase)) + "<goals><goal>"
                + goal + "</goal></goals>" + configuration(options) + "</execution>";
    }

    /** @param project empty for the one around the directory */
    public static String resource(String project, String directory, String targetPath) {
        return "<resources><resource>" + (project.isEmpty() ? "" : element("project", project))
                + element("directory", directory) + element("targetPath", targetPath) + "</resource></resources>";
    }

    /** Sets the variable MODE, unless the mode is empty. */
    public static String mode(String mode) {
        return mode.isEmpty() ? "" : element("environmentVariables", element("MODE", mode));
    }

    public static String element(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }

    /** A module with jar packaging and no parent. */
    public static String single(String plugins) {
        return project("app", "", plugins);
    }

    public static String parent(String plugins, List<String> modules) {
        String listed =
                modules.stream().map(module -> element("module", module)).collect(Collectors.joining());
        return project("parent", "<packaging>pom</packaging>" + element("modules", listed), plugins);
    }

    /** A module with jar packaging below {@link #parent}. */
    public static String child(String name, String plugins) {
        return project(
                name,
                "<parent><groupId>test</groupId><artifactId>parent</artifactId><version>1</version></parent>",
                plugins);
    }

    private static String project(String name, String elements, String plugins) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId>" + element("artifactId", name)
                + "<version>1</version>" + elements + "<build><plugins>" + plugins + "</plugins></build></project>\n";
    }
}
