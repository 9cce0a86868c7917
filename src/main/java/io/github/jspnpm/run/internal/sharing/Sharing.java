package io.github.jspnpm.run.internal.sharing;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one goal's cache needs in order to share results.
 *
 * @param server null when none is asked
 * @param checkout asked only when a result is stored
 * @param lookAhead told when a task has to ask the server, since the next ones probably will too
 */
public record Sharing(
        RemoteSettings settings, @Nullable RemoteCache server, Supplier<PathSpellings> checkout, Runnable lookAhead) {}
