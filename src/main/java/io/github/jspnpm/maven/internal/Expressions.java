package io.github.jspnpm.maven.internal;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import java.io.File;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the {@code ${…}} that are still in an option's text when a goal runs, as Maven does for any plugin's
 * parameters: properties that a plugin has set, and paths into the session, the project and the execution.
 */
public final class Expressions {
    private final MavenSession session;
    private final MavenProject module;
    private final @Nullable MojoExecution execution;

    /** @param execution null before the goals run */
    public Expressions(MavenSession session, MavenProject module, @Nullable MojoExecution execution) {
        this.session = session;
        this.module = module;
        this.execution = execution;
    }

    /**
     * An expression without a value stays as it is, since it may be meant for a shell, and so does one behind a second
     * dollar sign.
     *
     * @return a list or a mapping if the whole text is one expression for such; null if it is one without a value
     */
    public @Nullable Node evaluate(String text) {
        StringBuilder result = new StringBuilder();
        int at = 0;
        for (int open = text.indexOf("${"); open >= 0 && text.indexOf('}', open) > 0; open = text.indexOf("${", at)) {
            int end = text.indexOf('}', open) + 1;
            if (open > at && text.charAt(open - 1) == '$') {
                result.append(text, at, open - 1).append(text, open, end);
            } else {
                Object value = valueOf(text.substring(open + 2, end - 1));
                if (end - open == text.length()) {
                    return value == null ? null : nodeOf(value);
                }
                result.append(text, at, open).append(value == null ? text.substring(open, end) : value);
            }
            at = end;
        }
        return Scalar.of(result.append(text, at, text.length()).toString());
    }

    private @Nullable Object valueOf(String name) {
        String property = session.getUserProperties()
                .getProperty(name, module.getProperties().getProperty(name));
        if (property != null && !property.contains("${")) {
            return property;
        }
        MavenSession inModule = session.clone();
        inModule.setCurrentProject(module);
        try {
            Object value = new PluginParameterExpressionEvaluator(
                            inModule, execution == null ? new MojoExecution((MojoDescriptor) null) : execution)
                    .evaluate("${" + name + "}");
            // A bare name such as project stands for one of Maven's objects, and more likely means a shell's variable.
            return name.contains(".") || value instanceof String || value instanceof File ? value : null;
        } catch (ExpressionEvaluationException e) {
            return property;
        }
    }

    private static Node nodeOf(Object value) {
        if (value instanceof Collection<?> items) {
            return Sequence.ofTexts(items.stream().map(String::valueOf).toList());
        } else if (value instanceof Map<?, ?> entries) {
            Map<String, String> texts = new TreeMap<>();
            entries.forEach((key, entry) -> texts.put(String.valueOf(key), String.valueOf(entry)));
            return Mapping.ofTexts(texts);
        }
        return Scalar.of(value.toString());
    }
}
