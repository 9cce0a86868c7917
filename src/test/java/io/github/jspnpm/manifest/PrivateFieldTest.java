package io.github.jspnpm.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrivateFieldTest {
    @ParameterizedTest
    @ValueSource(strings = {"true", "'yes'", "yes", "'false'", "'0'", "1", "-0.5", "0x10", "[]", "{}"})
    void whatJavaScriptTakesForTrueIsPrivate(String value) {
        assertThat(isPrivate(value)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "null", "''", "0", "-0.0", "0e3", "0x0"})
    void allElseIsPublic(String value) {
        assertThat(isPrivate(value)).isFalse();
    }

    private static boolean isPrivate(String value) {
        return new Manifest((Mapping) Yaml.parse("private: " + value, "package.yaml"), "package.yaml").isPrivate();
    }
}
