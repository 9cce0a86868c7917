package io.github.jspnpm.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** One number for each round of a trial. */
record Series(List<Double> values) {
    /** Round by round, so that a slow minute of the machine cancels out. */
    Series over(Series other) {
        return combine(other, (mine, theirs) -> mine / theirs);
    }

    Series minus(Series other) {
        return combine(other, (mine, theirs) -> mine - theirs);
    }

    Series times(double factor) {
        return new Series(values.stream().map(value -> value * factor).toList());
    }

    double median() {
        return quantile(0.5);
    }

    /** The median, and the range of the middle half of the rounds. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f (%.2f to %.2f)", median(), quantile(0.25), quantile(0.75));
    }

    private double quantile(double share) {
        List<Double> sorted = values.stream().sorted().toList();
        double place = share * (sorted.size() - 1);
        double below = sorted.get((int) place);
        return below + (sorted.get((int) Math.ceil(place)) - below) * (place % 1);
    }

    private Series combine(Series other, DoubleBinaryOperator operation) {
        return new Series(IntStream.range(0, values.size())
                .mapToObj(i -> operation.applyAsDouble(values.get(i), other.values.get(i)))
                .toList());
    }
}
