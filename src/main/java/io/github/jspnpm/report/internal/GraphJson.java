package io.github.jspnpm.report.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The content of {@code graph.json}, which is also the data of the graph page. Edges and cycles name paths. */
public record GraphJson(
        String name,
        List<Project> projects,
        List<Edge> edges,
        List<List<String>> cycles,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<List<String>> cyclesWithoutDev) {
    /** A project, with the name of its Maven module. */
    public record Project(
            String name,
            String path,
            String module,
            @Nullable String version,
            @Nullable String description,
            @JsonProperty("private") boolean isPrivate) {}

    /** A dependency of one project on another. */
    public record Edge(
            String from,
            String to,
            String field,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean link,
            boolean cycle,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean cycleWithoutDev) {}
}
