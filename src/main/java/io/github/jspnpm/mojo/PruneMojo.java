package io.github.jspnpm.mojo;

import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.cache.ResultFolder;
import io.github.jspnpm.store.Pruner;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.Mojo;

/** Removes the packages that no node_modules links to from the store, and old task results. */
@Mojo(name = "prune", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class PruneMojo extends PruneParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        if (invocation.settings().get(StoreSettings.FROZEN_STORE)) {
            throw Problem.of("ERR_PNPM_FROZEN_STORE_WRITE", "The store cannot be pruned while frozenStore is set")
                    .at(invocation.settings().location(StoreSettings.FROZEN_STORE))
                    .hint("Run with -Djspnpm.frozenStore=false.")
                    .failure();
        }
        Path store = StoreSettings.storeDir(invocation.settings());
        invocation.once("prune " + store, () -> {
            // First, since the tools hold links to entries of the store.
            new Toolchain(invocation.workspace(), invocation.events()).prune();
            Pruner.prune(store, invocation.events());
            long freed = ResultFolder.prune(invocation.settings());
            if (freed > 0) {
                invocation
                        .events()
                        .info("Removed " + (freed + 500_000) / 1_000_000 + " MB of old results from the task cache.");
            }
            return true;
        });
    }
}
