package io.github.jspnpm.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs contenders in turn, so that a slow minute of the machine falls on all of them. */
final class Trial {
    /** Puts a checkout into the scenario's starting state. Its time does not count. */
    interface Reset {
        void apply(Contender contender) throws IOException;
    }

    record Result(Series seconds, long megabytes) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f s, %d MB", seconds.median(), megabytes);
        }
    }

    static final Reset NOTHING = contender -> {};

    private Trial() {}

    /** The first round fills caches. The second gives the memory, since watching that takes processor time. */
    static List<Result> run(int runs, Reset reset, Contender... contenders) throws IOException, InterruptedException {
        List<List<Double>> seconds = Stream.of(contenders)
                .<List<Double>>map(each -> new ArrayList<>())
                .toList();
        long[] megabytes = new long[contenders.length];
        for (int round = -2; round < runs; round++) {
            for (int turn = 0; turn < contenders.length; turn++) {
                int i = Math.floorMod(turn + round, contenders.length);
                reset.apply(contenders[i]);
                // What the reset and the last run left to write is no part of this run.
                Processes.output(contenders[i].checkout(), List.of("sync"));
                long start = System.nanoTime();
                Process process = contenders[i].start();
                if (round == -1) {
                    megabytes[i] = Processes.peakMegabytes(process);
                }
                contenders[i].await(process);
                if (round >= 0) {
                    seconds.get(i).add((System.nanoTime() - start) / 1e9);
                }
            }
        }
        return IntStream.range(0, contenders.length)
                .mapToObj(i -> new Result(new Series(seconds.get(i)), megabytes[i]))
                .toList();
    }

    /**
     * Runs a scenario if it is wanted, and prints its row.
     *
     * @param idle Maven with no plugin
     * @return whether it was wanted
     */
    static boolean compare(String scenario, int runs, Reset reset, Contender ours, Contender peer, Contender idle)
            throws IOException, InterruptedException {
        if (!isWanted(scenario)) {
            return false;
        }
        List<Result> results = run(runs, reset, ours, peer, idle);
        printRow(scenario, results.get(0), results.get(1), results.get(2));
        return true;
    }

    static void printHeading() {
        System.out.println("| Scenario | jspnpm | Peer | No plugin | Whole run | Added time |");
    }

    static void printRow(String scenario, Result ours, Result peer, Result idle) {
        System.out.printf(
                "| %s | %s | %s | %s | %s | %s |%n",
                scenario,
                ours,
                peer,
                idle,
                ours.seconds().over(peer.seconds()),
                ours.seconds().minus(idle.seconds()).over(peer.seconds().minus(idle.seconds())));
    }

    static boolean isWanted(String scenario) {
        return Pattern.compile(System.getProperty("benchmark.only", ""))
                .matcher(scenario)
                .find();
    }
}
