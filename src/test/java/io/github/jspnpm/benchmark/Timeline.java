package io.github.jspnpm.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Shows which plugin a build's time goes to, from the times in Maven's log. */
final class Timeline {
    private static final Pattern LINE = Pattern.compile("(?m)^(\\d+) \\[INFO] (?:--- ([\\w-]+):|-{8,})");
    private static final String OUTSIDE = "Maven itself: start, POMs, loading plugins, exit";

    private Timeline() {}

    /** A goal lasts from its heading to the next heading or rule. */
    static void print(Contender contender, int runs) throws IOException, InterruptedException {
        contender.variable("MAVEN_OPTS", "-Dorg.slf4j.simpleLogger.showDateTime=true");
        Map<String, List<Double>> rounds = new TreeMap<>();
        for (int i = 0; i < runs; i++) {
            long start = System.nanoTime();
            contender.await(contender.start());
            double whole = (System.nanoTime() - start) / 1e9;
            Map<String, Double> parts = byPlugin(contender.log());
            parts.put(OUTSIDE, whole - parts.values().stream().reduce(0.0, Double::sum));
            parts.forEach((part, seconds) ->
                    rounds.computeIfAbsent(part, key -> new ArrayList<>()).add(seconds));
        }
        System.out.println("| Part of the build | Seconds |");
        rounds.forEach((part, seconds) -> System.out.printf("| %s | %s |%n", part, new Series(seconds)));
    }

    private static Map<String, Double> byPlugin(String log) {
        Map<String, Double> seconds = new HashMap<>();
        List<MatchResult> marks = LINE.matcher(log).results().toList();
        for (int i = 0; i + 1 < marks.size(); i++) {
            if (marks.get(i).group(2) != null) {
                long millis = Long.parseLong(marks.get(i + 1).group(1))
                        - Long.parseLong(marks.get(i).group(1));
                seconds.merge(marks.get(i).group(2), millis / 1000.0, Double::sum);
            }
        }
        return seconds;
    }
}
