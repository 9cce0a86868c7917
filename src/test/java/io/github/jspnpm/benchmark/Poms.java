package io.github.jspnpm.benchmark;

import java.nio.file.Path;

/** The POMs of the contenders. */
final class Poms {
    private Poms() {}

    static String project(String artifactId, String more, String plugins) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>benchmark</groupId><artifactId>%s</artifactId><version>1</version><packaging>pom</packaging>%s<build><plugins>%s</plugins></build></project>"
                .formatted(artifactId, more, plugins);
    }

    static String jspnpm() {
        return plugin(
                "io.github.jspnpm:jspnpm-maven-plugin:" + System.getProperty("benchmark.version"),
                "<extensions>true</extensions>");
    }

    /** pnpm, started in the phase generate-resources. */
    static String exec(Path pnpm, String arguments) {
        return exec(execConfiguration(pnpm, arguments));
    }

    /** Programs that are started one after the other in that phase. */
    static String exec(String... configurations) {
        StringBuilder executions = new StringBuilder();
        for (int i = 0; i < configurations.length; i++) {
            executions.append(execution("program-" + i, "exec", configurations[i]));
        }
        return plugin("org.codehaus.mojo:exec-maven-plugin:3.6.3", "<executions>" + executions + "</executions>");
    }

    static String execConfiguration(Path program, String arguments) {
        return "<executable>" + program + "</executable><commandlineArgs>" + arguments + "</commandlineArgs>";
    }

    static String execution(String id, String goal, String configuration) {
        return "<execution><id>%s</id><phase>generate-resources</phase><goals><goal>%s</goal></goals><configuration>%s</configuration></execution>"
                .formatted(id, goal, configuration);
    }

    static String plugin(String coordinates, String content) {
        String[] parts = coordinates.split(":");
        return "<plugin><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>%s</plugin>"
                .formatted(parts[0], parts[1], parts[2], content);
    }
}
