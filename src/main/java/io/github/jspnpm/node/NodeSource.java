package io.github.jspnpm.node;

import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;

/** Somewhere that Node is fetched from. Either gives a folder with {@code bin/node}, or {@code bin/node.exe}. */
sealed interface NodeSource permits RegistryNode, MirrorNode {
    /** What a message calls it. */
    String label();

    Collection<Version> versions() throws IOException;

    /** When the versions came out, as far as {@link #versions} was told. */
    Map<Version, String> published() throws IOException;

    void unpack(Version version, Path folder) throws IOException;
}
