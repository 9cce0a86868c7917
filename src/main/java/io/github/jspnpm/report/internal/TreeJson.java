package io.github.jspnpm.report.internal;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The trees in the files of {@code list} and {@code why}. */
public final class TreeJson {
    private TreeJson() {}

    /**
     * What both kinds of tree say about a package or project.
     *
     * @param path null for a package, as {@code isPrivate} is
     * @param deduped whether its children are shown at another place
     * @param truncated whether its children lie too deep to be shown
     */
    public record Facts(
            String name,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String version,
            @Nullable String path,
            @JsonProperty("private") @Nullable Boolean isPrivate,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean deduped,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean truncated) {}

    /**
     * A tree of {@code list}.
     *
     * @param fields for each field of the manifest, such as {@code devDependencies}, its dependencies by alias
     */
    public record WithDependencies(
            @JsonUnwrapped Facts facts, @JsonAnyGetter Map<String, Map<String, WithDependencies>> fields) {}

    /**
     * A tree of {@code why}.
     *
     * @param depField the field in which this dependent names its parent in the tree; null at the root
     */
    public record WithDependents(
            @JsonUnwrapped Facts facts,
            @Nullable String depField,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<WithDependents> dependents) {}
}
