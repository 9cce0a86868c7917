package io.github.jspnpm.edit;

import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a manifest asks for. Of a name in several fields, the entry that an install goes by counts. */
final class Declared {
    private Declared() {}

    static Map<String, Dependency> in(Manifest manifest) {
        Map<String, Dependency> declared = new LinkedHashMap<>();
        List<DependencyField> fields = new ArrayList<>(DependencyField.INSTALLED);
        fields.add(DependencyField.PEER);
        for (DependencyField field : fields) {
            manifest.dependencies(field)
                    .forEach(
                            (alias, specifier) -> declared.putIfAbsent(alias, new Dependency(field, alias, specifier)));
        }
        return declared;
    }

    static Map<String, String> specifiers(Manifest manifest) {
        Map<String, String> specifiers = new HashMap<>();
        in(manifest).forEach((alias, dependency) -> specifiers.put(alias, dependency.specifier()));
        return specifiers;
    }
}
