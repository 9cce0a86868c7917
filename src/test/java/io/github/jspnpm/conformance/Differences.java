package io.github.jspnpm.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Says where a result differs from what its case expects. Only the order of an object's keys does not count. */
final class Differences {
    private Differences() {}

    static List<String> between(Case expecting, Sandbox.Result result) {
        List<String> differences = new ArrayList<>();
        compare("", expecting.expected(), result.observed(), differences);
        String output = result.output().toLowerCase(Locale.ROOT);
        for (String text : expecting.says()) {
            if (!output.contains(text.toLowerCase(Locale.ROOT))) {
                differences.add("the output does not say \"" + text + "\"");
            }
        }
        for (String text : expecting.neverSays()) {
            if (output.contains(text.toLowerCase(Locale.ROOT))) {
                differences.add("the output says \"" + text + "\"");
            }
        }
        return differences;
    }

    private static void compare(String place, JsonNode expected, JsonNode actual, List<String> differences) {
        if (expected.equals(actual)) {
            return;
        }
        if (expected.isObject() && actual.isObject()) {
            Set<String> keys = new TreeSet<>();
            expected.fieldNames().forEachRemaining(keys::add);
            actual.fieldNames().forEachRemaining(keys::add);
            keys.forEach(key -> compare(place + "[" + key + "]", expected.path(key), actual.path(key), differences));
        } else if (expected.isArray() && actual.isArray()) {
            // One line more would make all the later ones differ, so only the first is shown.
            int i = 0;
            while (expected.path(i).equals(actual.path(i))) {
                i++;
            }
            compare(place + "[" + i + "]", expected.path(i), actual.path(i), differences);
        } else {
            differences.add(place + " should be " + shown(expected) + " but is " + shown(actual));
        }
    }

    private static String shown(JsonNode value) {
        return value.isMissingNode() ? "absent" : value.toString();
    }
}
