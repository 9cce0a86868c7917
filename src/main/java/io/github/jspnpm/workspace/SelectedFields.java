package io.github.jspnpm.workspace;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.manifest.DependencyField;
import java.util.EnumSet;
import java.util.Set;

/** Which dependency fields a report or an update looks at. */
public final class SelectedFields {
    private SelectedFields() {}

    /** The fields of a project that {@code prod}, {@code dev} and {@code optional} leave. */
    public static Set<DependencyField> of(Settings settings) {
        boolean prod = LinkSettings.isProd(settings);
        boolean dev = settings.get(LinkSettings.DEV);
        Set<DependencyField> fields = EnumSet.allOf(DependencyField.class);
        if (prod && !dev) {
            fields.remove(DependencyField.DEV);
        } else if (dev && !prod) {
            fields.retainAll(Set.of(DependencyField.DEV));
        }
        if (!settings.get(LinkSettings.OPTIONAL)) {
            fields.remove(DependencyField.OPTIONAL);
        }
        return fields;
    }
}
