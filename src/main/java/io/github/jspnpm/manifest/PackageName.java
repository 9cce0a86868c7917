package io.github.jspnpm.manifest;

import org.jspecify.annotations.Nullable;

/** The rules for the names of packages. */
public final class PackageName {
    private PackageName() {}

    /** Whether npm would ever have taken the name. Such a name is also safe as a path below {@code node_modules}. */
    public static boolean isValid(String name) {
        if (name.startsWith("@")) {
            int slash = name.indexOf('/');
            return slash > 0 && isUrlSafe(name, 1, slash) && isPart(name, slash + 1);
        }
        return isPart(name, 0) && !name.startsWith("_") && !name.equalsIgnoreCase("node_modules");
    }

    /** The scope with its {@code @}, or null. */
    public static @Nullable String scope(String name) {
        int slash = name.indexOf('/');
        return name.startsWith("@") && slash > 0 ? name.substring(0, slash) : null;
    }

    public static String withoutScope(String name) {
        return name.startsWith("@") ? name.substring(name.indexOf('/') + 1) : name;
    }

    private static boolean isPart(String name, int from) {
        return isUrlSafe(name, from, name.length()) && name.charAt(from) != '.';
    }

    private static boolean isUrlSafe(String name, int from, int to) {
        for (int i = from; i < to; i++) {
            char c = name.charAt(i);
            if (!(c < 128 && Character.isLetterOrDigit(c)) && "-_.!~*'()".indexOf(c) < 0) {
                return false;
            }
        }
        return to > from;
    }
}
