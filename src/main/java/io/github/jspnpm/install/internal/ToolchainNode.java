package io.github.jspnpm.install.internal;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.link.internal.graph.TargetNode;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The Node that the workspace's scripts will get. It is looked for only when a package limits its version or platform. */
final class ToolchainNode implements TargetNode {
    private final Workspace workspace;
    private final Events events;
    private @Nullable Toolchain toolchain;

    ToolchainNode(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    @Override
    public Host platform() {
        try {
            return toolchain().platform();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public @Nullable String get() {
        try {
            return toolchain().installedOrPinnedVersion();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Toolchain toolchain() {
        if (toolchain == null) {
            toolchain = new Toolchain(workspace, events);
        }
        return toolchain;
    }
}
