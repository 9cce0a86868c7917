package io.github.jspnpm.link.internal.graph;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Host;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The Node that will load the packages. As a supplier it gives the version, or null when none is known. */
public interface TargetNode extends Supplier<@Nullable String> {
    /** Stands between the version and the platform in the text of what an install depended on. */
    String SEPARATOR = " on ";

    /** The machine as that Node sees it, which is not the JVM's view when one of them is emulated. */
    Host platform();

    /** A caller that gives only a version gets the JVM's platform. */
    static Host platformOf(Supplier<@Nullable String> node, Host ofJvm) {
        return node instanceof TargetNode target ? target.platform() : ofJvm;
    }

    /** Either part is empty or null where it made no difference. */
    static String describe(String version, @Nullable Host platform) {
        return platform == null ? version : version + SEPARATOR + platform + " " + platform.libc();
    }

    /** Whether Node still fits a text from {@link #describe}. It is asked only for the parts that the text has. */
    static boolean isAsDescribed(String text, Supplier<@Nullable String> node, Host ofJvm) {
        boolean hasVersion = !text.isEmpty() && !text.startsWith(SEPARATOR);
        return text.equals(describe(
                hasVersion ? requireNonNullElse(node.get(), "") : "",
                text.contains(SEPARATOR) ? platformOf(node, ofJvm) : null));
    }
}
