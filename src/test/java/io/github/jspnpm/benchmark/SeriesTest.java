package io.github.jspnpm.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SeriesTest {
    @Test
    void takesRatiosRoundByRound() {
        Series ours = new Series(List.of(1.0, 8.0, 3.0));
        Series peer = new Series(List.of(2.0, 10.0, 10.0));

        assertThat(ours.over(peer)).hasToString("0.50 (0.40 to 0.65)");
    }

    @Test
    void putsTheMedianOfAnEvenCountInTheMiddle() {
        assertThat(new Series(List.of(4.0, 1.0, 2.0, 9.0)).median()).isEqualTo(3.0);
    }
}
