package io.github.jspnpm.api;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which projects a call is for, and the settings that hold for that call alone.
 *
 * @param settings values by the settings' camelCase names, written as on Maven's command line. They overrule all other
 *     sources. A relative path leads from the workspace's folder.
 */
public record Request(Map<String, String> settings) {
    public Request {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    /** For all projects, unless the workspace was opened with a filter. */
    public static Request all() {
        return new Request(Map.of());
    }

    /** For the projects that pnpm's selectors choose, such as {@code app...} for a project with its dependencies. */
    public static Request filter(String... selectors) {
        return all().withSetting(WorkspaceSettings.FILTER.name(), List.of(selectors));
    }

    public Request withSetting(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(settings);
        changed.put(name, value);
        return new Request(changed);
    }

    /** For a setting that is a list. Its items may hold commas. */
    public Request withSetting(String name, List<String> values) {
        return withSetting(name, Json.write(Sequence.ofTexts(values), ""));
    }

    /** These settings in front of other options. */
    Options over(Options options, Path workspace) {
        List<Entry> entries = new ArrayList<>();
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            Location location = new Location("the request", 0);
            entries.add(new Entry(
                    setting.getKey(), Scalar.of(setting.getValue()), Origin.COMMAND_LINE, location, workspace));
        }
        for (Entry entry : options.entries()) {
            if (!settings.containsKey(entry.key())) {
                entries.add(entry);
            }
        }
        return new Options(entries, options.host(), options.maven());
    }

    @Override
    public String toString() {
        // A value may be a secret.
        return "Request" + settings.keySet();
    }
}
