package io.github.jspnpm.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Runs contenders in turn, so that a slow minute of the machine falls on all of them. */
final class Trial {
    /** Puts a checkout into the scenario's starting state. Its time does not count. */
    interface Reset {
        void apply(Contender contender) throws IOException;
    }

    record Result(double seconds, long megabytes) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f s, %d MB", seconds, megabytes);
        }
    }

    static final Reset NOTHING = contender -> {};

    private Trial() {}

    /** The first round fills caches. The second gives the memory, since watching that takes processor time. */
    static List<Result> run(int runs, Reset reset, Contender... contenders) throws IOException, InterruptedException {
        double[][] seconds = new double[contenders.length][runs];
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
                    seconds[i][round] = (System.nanoTime() - start) / 1e9;
                }
            }
        }
        return IntStream.range(0, contenders.length)
                .mapToObj(i -> new Result(median(seconds[i]), megabytes[i]))
                .toList();
    }

    /** Prints the ratio of our time to the peer's. */
    static void compare(String scenario, int runs, Reset reset, Contender ours, Contender peer)
            throws IOException, InterruptedException {
        if (isWanted(scenario)) {
            List<Result> results = run(runs, reset, ours, peer);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %.2f |%n",
                    scenario,
                    results.get(0),
                    results.get(1),
                    results.get(0).seconds() / results.get(1).seconds());
        }
    }

    static boolean isWanted(String scenario) {
        return Pattern.compile(System.getProperty("benchmark.only", ""))
                .matcher(scenario)
                .find();
    }

    private static double median(double[] values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
