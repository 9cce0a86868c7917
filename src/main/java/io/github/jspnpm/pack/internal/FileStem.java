package io.github.jspnpm.pack.internal;

/** A package's name as file names and Maven classifiers have it: {@code acme-ui} for {@code @acme/ui}. */
public final class FileStem {
    private FileStem() {}

    public static String of(String packageName) {
        return (packageName.startsWith("@") ? packageName.substring(1) : packageName).replace('/', '-');
    }
}
