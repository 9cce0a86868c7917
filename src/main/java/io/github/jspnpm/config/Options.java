package io.github.jspnpm.config;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the caller adds to the workspace's own configuration.
 *
 * @param entries the command line's and the POM's values, strongest first
 * @param maven asked only when the network is needed, since decrypting takes time
 */
public record Options(List<Entry> entries, Host host, Supplier<MavenSettings> maven) {
    /** The strongest entry for a setting, or null. */
    public @Nullable Entry entry(Setting<?> setting) {
        for (Entry entry : entries) {
            if (entry.key().equals(setting.name())) {
                return entry;
            }
        }
        return null;
    }

    /** A value that is needed before the workspace is known. */
    @SuppressWarnings("unchecked") // Values are converted by their setting's kind, which fixes T.
    public <T> T get(Setting<T> setting) {
        Entry entry = entry(setting);
        return entry == null ? setting.fallback(PnpmDialect.LATEST) : (T) Values.convert(setting, entry, host);
    }

    /** Text that is the same for options that mean the same in one workspace, whichever module gives them. */
    public String meaning() {
        StringBuilder text = new StringBuilder();
        for (Entry entry : entries) {
            Setting<?> setting = KnownSettings.find(entry.key());
            if (setting != GeneralSettings.WORKSPACE_DIRECTORY) {
                boolean path = setting != null && setting.kind() == Setting.Kind.PATH;
                Object value = path ? Values.convert(requireNonNull(setting), entry, host) : entry.value();
                text.append(entry.key())
                        .append('=')
                        .append(Values.describe(value))
                        .append('\n');
            }
        }
        return text.toString();
    }
}
