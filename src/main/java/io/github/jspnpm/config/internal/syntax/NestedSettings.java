package io.github.jspnpm.config.internal.syntax;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the nested spellings of pnpm 12 into the flat settings that they stand for. */
public final class NestedSettings {
    private NestedSettings() {}

    public static Mapping flatten(Mapping file) {
        Mapping flat = file;
        Mapping overrides = file.mapping("overrides");
        if (overrides.get("rules") instanceof Mapping rules) {
            flat = flat.with("overrides", rules);
            if ("ignore".equals(overrides.text("unused"))) {
                flat = flat.with("warnUnusedOverrides", Scalar.of(false));
            }
        }
        Mapping catalog = file.mapping("catalog");
        if (catalog.get("entries") instanceof Mapping) {
            flat = move(flat, catalog.get("mode"), "catalogMode");
            flat = move(flat, catalog.get("defaultSaveTarget"), "saveCatalogName");
            if (catalog.has("unused")) {
                flat = flat.with("catalogPrune", Scalar.of("prune".equals(catalog.text("unused"))));
            }
        }
        if (file.get("nodeLinker") instanceof Mapping linker) {
            flat = flat.without("nodeLinker");
            for (Map.Entry<String, Node> entry : linker.entries().entrySet()) {
                flat = move(flat, entry.getValue(), entry.getKey().equals("type") ? "nodeLinker" : entry.getKey());
            }
        }
        return flattenAudit(flat);
    }

    /** The section beats the older names beside it. A key that it should not have stays, to be warned about. */
    private static Mapping flattenAudit(Mapping file) {
        if (!file.has("audit")) {
            return file;
        }
        // As a flag it is npm's, and means nothing here.
        Mapping audit = file.mapping("audit");
        Mapping flat = move(file.without("audit"), audit.get("level"), "auditLevel");
        Node ignored = audit.get("ignore");
        if (ignored != null) {
            flat = flat.with("auditConfig", file.mapping("auditConfig").with("ignoreGhsas", ignored));
        }
        for (String key : audit.keys()) {
            if (!List.of("level", "ignore", "ignorePrune").contains(key)) {
                flat = move(flat, audit.get(key), "audit." + key);
            }
        }
        return flat;
    }

    private static Mapping move(Mapping flat, @Nullable Node value, String name) {
        return value == null ? flat : flat.with(name, value);
    }
}
