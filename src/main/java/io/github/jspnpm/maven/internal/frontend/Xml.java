package io.github.jspnpm.maven.internal.frontend;

import static java.util.Objects.requireNonNullElse;

import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Builds and prints the elements of a plugin block. */
final class Xml {
    private Xml() {}

    /** Returns the new child. */
    static Xpp3Dom add(Xpp3Dom parent, String name, @Nullable String value) {
        Xpp3Dom child = new Xpp3Dom(name);
        child.setValue(value);
        parent.addChild(child);
        return child;
    }

    static void addUnlessEmpty(Xpp3Dom parent, Xpp3Dom child) {
        if (child.getChildCount() > 0) {
            parent.addChild(child);
        }
    }

    /** With no line feed at its end. */
    static String print(Xpp3Dom element) {
        StringBuilder text = new StringBuilder("<").append(element.getName());
        for (String name : element.getAttributeNames()) {
            text.append(' ')
                    .append(name)
                    .append("=\"")
                    .append(escape(element.getAttribute(name)))
                    .append('"');
        }
        text.append('>').append(escape(requireNonNullElse(element.getValue(), "")));
        for (Xpp3Dom child : element.getChildren()) {
            text.append(("\n" + print(child)).replace("\n", "\n  "));
        }
        return text + (element.getChildCount() == 0 ? "</" : "\n</") + element.getName() + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#10;");
    }
}
