package io.github.jspnpm.benchmark;

import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Path;

/** Installs and packs one workspace with the plugin, and with pnpm started by exec-maven-plugin. */
final class WorkspaceScenarios {
    private final Bench bench;
    private final Contender ours;
    private final Contender peer;
    private final Contender idle;

    WorkspaceScenarios(Bench bench, Path workspace) throws IOException {
        this.bench = bench;
        ours = new Contender(bench, "jspnpm", workspace).plugins(Poms.jspnpm());
        peer = new Contender(bench, "pnpm", workspace).runs("generate-resources");
        idle = new Contender(bench, "idle", workspace).plugins("").runs("generate-resources");
    }

    void run() throws IOException, InterruptedException {
        System.out.println("| Scenario | jspnpm | pnpm | Ratio |");
        install(true);
        Trial.compare("No plugin (in place of jspnpm)", bench.runs(), Trial.NOTHING, idle, peer);
        Trial.compare("Nothing changed", bench.runs(), Trial.NOTHING, ours, peer);
        Trial.compare("Warm store", bench.runs(), WorkspaceScenarios::deleteModules, ours, peer);
        Trial.compare("Empty store", bench.runs(), WorkspaceScenarios::deleteStore, ours, peer);

        // pnpm packs only what it has installed.
        peer.await(peer.start());
        ours.runs("jspnpm:pack", "-Djspnpm.ignoreScripts");
        peer.plugins(Poms.exec(
                bench.pnpm(), "--recursive pack --config.ignore-scripts=true --pack-destination target/tarballs"));
        Trial.compare(
                "Pack",
                bench.runs(),
                contender -> FileTrees.delete(contender.checkout().resolve("target")),
                ours,
                peer);

        install(false);
        Trial.compare("No lockfile", bench.runs(), WorkspaceScenarios::deleteLockfile, ours, peer);
    }

    private void install(boolean frozen) throws IOException {
        ours.runs("generate-resources", "-Djspnpm.ignoreScripts", "-Djspnpm.frozenLockfile=" + frozen);
        peer.plugins(
                Poms.exec(bench.pnpm(), "install --ignore-scripts --" + (frozen ? "" : "no-") + "frozen-lockfile"));
    }

    static void deleteModules(Contender contender) throws IOException {
        Bench.deleteAll(contender.checkout(), "node_modules");
    }

    private static void deleteStore(Contender contender) throws IOException {
        deleteModules(contender);
        FileTrees.delete(contender.store());
        FileTrees.delete(contender.cache());
    }

    private static void deleteLockfile(Contender contender) throws IOException {
        deleteModules(contender);
        FileTrees.delete(contender.checkout().resolve("pnpm-lock.yaml"));
    }
}
