package io.github.jspnpm.benchmark;

import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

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
        Trial.printHeading();
        install(true);
        Optional<String> refusal = refusalOfPeer();
        if (refusal.isEmpty()) {
            runFrozen();
        } else {
            System.out.println("pnpm refuses a frozen install with " + refusal.get());
        }

        install(false);
        Trial.compare("No lockfile", bench.runs(), WorkspaceScenarios::deleteLockfile, ours, peer, idle);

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
                peer,
                idle);
    }

    private void runFrozen() throws IOException, InterruptedException {
        Trial.compare("Nothing changed", bench.runs(), Trial.NOTHING, ours, peer, idle);
        Trial.compare("Warm store", bench.runs(), WorkspaceScenarios::deleteModules, ours, peer, idle);
        Trial.compare("Empty store", bench.runs(), WorkspaceScenarios::deleteStore, ours, peer, idle);
    }

    /** The code with which pnpm fails, as it does on some lockfiles of its earlier versions. */
    private Optional<String> refusalOfPeer() throws IOException, InterruptedException {
        if (peer.start().waitFor() == 0) {
            return Optional.empty();
        }
        return Pattern.compile("ERR_PNPM_\\w+")
                .matcher(peer.log())
                .results()
                .map(MatchResult::group)
                .findFirst();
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
