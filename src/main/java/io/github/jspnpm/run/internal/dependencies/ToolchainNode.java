package io.github.jspnpm.run.internal.dependencies;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.link.internal.graph.TargetNode;
import io.github.jspnpm.node.Toolchain;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The Node that the workspace's scripts will get. It is looked for only when a package limits its version or platform. */
public final class ToolchainNode implements TargetNode {
    private final Toolchain toolchain;

    public ToolchainNode(Toolchain toolchain) {
        this.toolchain = toolchain;
    }

    @Override
    public Host platform() {
        try {
            return toolchain.platform();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public @Nullable String get() {
        try {
            return toolchain.installedOrPinnedVersion();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
