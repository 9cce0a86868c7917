package io.github.jspnpm.history;

import static io.github.jspnpm.history.RandomReactor.pick;

import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.LoopbackCache;
import io.github.jspnpm.testing.TestWorkspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * Others who build the sources of a {@link History}: a second machine that shares only the remote cache with it, and a
 * worktree that shares the local one too. All upload, and now and then the server mixes up or damages what it holds.
 */
final class Team {
    /** Starts a build in a checkout. */
    @FunctionalInterface
    interface Maven {
        InProcessMaven run(Checkout place, String... words) throws Exception;
    }

    private final Random dice;
    private final RandomReactor reactor;
    private final LoopbackCache server;
    private final Maven maven;
    private final List<String> story;
    private final Checkout machine;
    private final Checkout worktree;

    Team(int seed, Path folder, RandomReactor reactor, LoopbackCache server, Maven maven, List<String> story) {
        // Dice of its own leave the day of each seed as it is without a team.
        dice = new Random(new SplittableRandom(~seed).nextLong());
        this.reactor = reactor;
        this.server = server;
        this.maven = maven;
        this.story = story;
        machine = new Checkout(new TestWorkspace(folder.resolve("agent"), "job"), reactor);
        worktree = new Checkout(new TestWorkspace(folder.resolve("day"), "worktree"), reactor);
    }

    List<String> options() {
        return List.of(
                "-Djspnpm.remoteCacheUrl=" + server.url(),
                "-Djspnpm.remoteCachePush=true",
                "-Djspnpm.remoteCacheTimeout=60000");
    }

    /** Before the developer has built a change, whose build then meets results from elsewhere. */
    void mayBuildFirst() throws Exception {
        if (dice.nextInt(4) == 0) {
            build();
        }
    }

    /** After the developer's build, which may have been disturbed. */
    void mayBuildNext() throws Exception {
        if (dice.nextBoolean()) {
            build();
        }
    }

    private void build() throws Exception {
        if (dice.nextInt(4) == 0) {
            spoil();
        }
        Checkout place = dice.nextInt(4) == 0 ? worktree : machine;
        boolean clean = dice.nextInt(3) > 0;
        story.add(
                (place == machine ? "on the other machine" : "in the worktree") + (clean ? ", with no outputs:" : ":"));
        if (clean) {
            place.wipe(false);
        }
        place.checkOut();
        // An install there may have changed it.
        place.files.file(History.LOCKFILE, reactor.sources.get(History.LOCKFILE));
        Set<String> leftovers = place.leftovers();
        InProcessMaven build = maven.run(place, "package", dice.nextBoolean() ? "-T3" : "-T1");
        for (RandomReactor.App app : reactor.apps) {
            place.compareJar(build, app, leftovers);
        }
        place.compareTarball(leftovers);
    }

    private void spoil() {
        story.add("the server spoils its results");
        List<String> names = List.copyOf(new TreeSet<>(server.held.keySet()));
        for (String name : names) {
            byte[] content = server.held
                    .get(dice.nextBoolean() ? name : pick(dice, names))
                    .clone();
            content[dice.nextInt(content.length)] ^= (byte) (dice.nextInt(4) == 0 ? 1 : 0);
            server.held.put(name, content);
        }
    }
}
