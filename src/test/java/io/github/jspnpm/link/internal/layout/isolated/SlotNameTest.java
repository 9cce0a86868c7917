package io.github.jspnpm.link.internal.layout.isolated;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.fs.Digests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlotNameTest {
    @ParameterizedTest
    @CsvSource({
        "@s/a@1.0.0, @s+a@1.0.0",
        "a@1.0.0(b@2.0.0(c@3.0.0))(@s/d@4.0.0), a@1.0.0_b@2.0.0_c@3.0.0__@s+d@4.0.0",
        "a@file:../x/y, a@file+..+x+y"
    })
    void spellsAKeyAsOneName(String key, String name) {
        assertThat(SlotName.of(key, 120, PnpmDialect.ofMajor(12))).isEqualTo(name);
    }

    @Test
    void hashesLongNamesAndThoseWithCapitals() {
        String name = "a".repeat(60) + "@1.0.0";

        assertThat(SlotName.of(name, 40, PnpmDialect.ofMajor(12)))
                .isEqualTo("aaaaaaa_" + Digests.sha256Hex(name).substring(0, 32));
        assertThat(SlotName.of("JSONStream@1.3.5", 120, PnpmDialect.ofMajor(10)))
                .matches("JSONStream@1\\.3\\.5_[0-9a-f]{32}");
    }

    @Test
    void pnpm9HashesInBase32() {
        assertThat(SlotName.of("Up@1.0.0", 120, PnpmDialect.ofMajor(9)))
                .isEqualTo("Up@1.0.0_hp56w6izt7pcipnhwicisx6aiq");
    }
}
