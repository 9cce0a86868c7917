package io.github.jspnpm.maven.internal.frontend;

import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.maven.internal.Expressions;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Evaluates the {@code ${…}} in a declaration, as far as a translation has to know what they stand for. */
final class PomValues {
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|\\S)++");

    private final MavenProject module;
    private final @Nullable Profile profile;
    private final Expressions expressions;

    PomValues(MavenSession session, MavenProject module, @Nullable Profile profile) {
        this.module = module;
        this.profile = profile;
        this.expressions = new Expressions(session, module, null);
    }

    String evaluate(String text) {
        String withProfile = PROPERTY.matcher(text)
                .replaceAll(use -> Matcher.quoteReplacement(ofProfile(use.group(1), use.group())));
        return expressions.evaluate(withProfile) instanceof Scalar value ? value.text() : withProfile;
    }

    /**
     * The words of a command line. A property that stands for one word stays, so that the new block follows it.
     *
     * @param fixed gets each property that was replaced by its words although a profile gives it another value
     */
    List<String> words(String arguments, Consumer<String> fixed) {
        String expanded = PROPERTY.matcher(arguments).replaceAll(use -> {
            String value = evaluate(use.group());
            if (value.matches("[^\\s-]\\S*")) {
                return Matcher.quoteReplacement(use.group());
            }
            List<Profile> profiles = FrontendDeclaration.written(module).getProfiles();
            if (profiles.stream().anyMatch(other -> other.getProperties().containsKey(use.group(1)))) {
                fixed.accept(use.group());
            }
            // As it is written, it may hold ${project.version}, which must stay too.
            String written = ofProfile(
                    use.group(1),
                    FrontendDeclaration.written(module).getProperties().getProperty(use.group(1), value));
            return Matcher.quoteReplacement(evaluate(written).equals(value) ? written : value);
        });
        return WORD.matcher(expanded)
                .results()
                .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                .toList();
    }

    boolean isOfModule(MavenProject pom) {
        return module.equals(pom);
    }

    Path workingDirectory(FrontendExecution execution) {
        return FileNames.resolve(module.getBasedir().toPath(), evaluate(execution.option("workingDirectory")))
                .normalize();
    }

    private String ofProfile(String name, String fallback) {
        return profile == null ? fallback : profile.getProperties().getProperty(name, fallback);
    }
}
