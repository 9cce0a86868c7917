package io.github.jspnpm.manifest;

import io.github.jspnpm.semver.Range;
import java.util.Locale;

/** Tells the forms of {@link Specifier} apart. */
final class SpecifierParser {
    private SpecifierParser() {}

    static Specifier parse(String alias, String text) {
        if (text.startsWith("workspace:")) {
            return workspace(alias, text.substring("workspace:".length()).strip());
        } else if (text.startsWith("catalog:")) {
            String name = text.substring("catalog:".length()).strip();
            return new Specifier.Catalog(name.isEmpty() ? "default" : name);
        } else if (text.startsWith("npm:")) {
            return npm(alias, text.substring("npm:".length()));
        } else if (text.startsWith("link:")) {
            return new Specifier.Link(path(text.substring("link:".length())));
        } else if (text.startsWith("file:")) {
            String path = path(text.substring("file:".length()));
            return isArchive(path) ? new Specifier.Archive(path) : new Specifier.Directory(path);
        } else if (isPath(text)) {
            return isArchive(text) ? new Specifier.Archive(path(text)) : new Specifier.Link(path(text));
        } else if (text.indexOf(':') >= 0) {
            return new Specifier.Other(text);
        } else if (isArchive(text)) {
            return new Specifier.Archive(path(text));
        }
        return text.indexOf('/') >= 0 ? new Specifier.Other(text) : new Specifier.Registry(alias, text, false);
    }

    private static Specifier workspace(String alias, String rest) {
        if (isPath(rest)) {
            return new Specifier.ProjectPath(path(rest));
        }
        PackageSelector selector = PackageSelector.parse(rest);
        String range = selector.range();
        return range == null
                ? new Specifier.Project(alias, rest, false)
                : new Specifier.Project(selector.name(), range, true);
    }

    private static Specifier npm(String alias, String rest) {
        PackageSelector selector = PackageSelector.parse(rest);
        String range = selector.range();
        if (range != null) {
            return new Specifier.Registry(selector.name(), range, true);
        }
        return Range.parse(rest) != null
                ? new Specifier.Registry(alias, rest, true)
                : new Specifier.Registry(rest, "latest", true);
    }

    private static boolean isPath(String text) {
        return text.startsWith(".") || text.startsWith("/") || text.startsWith("~/") || hasDrive(text, 0);
    }

    private static boolean hasDrive(String text, int at) {
        boolean slash = text.startsWith(":/", at + 1) && !text.startsWith("/", at + 3);
        return (slash || text.startsWith(":\\", at + 1)) && Character.isLetter(text.charAt(at));
    }

    private static boolean isArchive(String path) {
        String lower = path.toLowerCase(Locale.ROOT);
        return lower.endsWith(".tgz") || lower.endsWith(".tar.gz") || lower.endsWith(".tar");
    }

    /** With forward slashes, and without those that a URL puts before a drive, a dot or the root. */
    private static String path(String written) {
        String path = written.replace('\\', '/');
        int slashes = 0;
        while (path.startsWith("/", slashes)) {
            slashes++;
        }
        if (slashes == 0) {
            return path;
        }
        boolean anchored = path.startsWith(".", slashes) || path.startsWith("~/", slashes) || hasDrive(path, slashes);
        return path.substring(anchored ? slashes : slashes - 1);
    }
}
