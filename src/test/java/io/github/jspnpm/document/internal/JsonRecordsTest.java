package io.github.jspnpm.document.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.document.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JsonRecordsTest {
    record Sample(String z, @Nullable String absent, List<Object> a) {}

    @Test
    void keepsTheOrderOfComponentsAndIndentsAsJavaScriptDoes() throws IOException {
        Sample sample = new Sample("", null, List.of(List.of(), Map.of(), List.of(1, Map.of("k", true))));
        String line = "{\"z\":\"\",\"a\":[[],{},[1,{\"k\":true}]]}";

        assertThat(JsonRecords.oneLine(sample)).isEqualTo(line);
        assertThat(JsonRecords.fileText(sample)).isEqualTo(Json.write(Json.parse(line, ""), "  ") + "\n");
    }

    @Test
    void escapesEveryCharacterAsJavaScriptDoes() throws IOException {
        StringBuilder all = new StringBuilder("\ud83d\ude00");
        for (int c = 0; c <= Character.MAX_VALUE; c++) {
            all.append((char) c);
        }
        String text = all.toString();

        assertThat(JsonRecords.oneLine(Map.of(text, text)))
                .isEqualTo("{" + Json.quote(text) + ":" + Json.quote(text) + "}");
    }
}
