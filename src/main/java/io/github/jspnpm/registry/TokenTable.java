package io.github.jspnpm.registry;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Origin;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.http.Addresses;
import java.util.ArrayList;
import java.util.List;

/** The structured form of {@code _auth}: tokens by registry and scope, for CI systems that limit variables' names. */
final class TokenTable {
    /** @param scope {@code @} for the whole registry */
    record Row(String url, String scope, String token) {
        @Override
        public String toString() {
            return scope;
        }
    }

    private TokenTable() {}

    /** Whether the entry has this form, and not that of an encoded user and password. */
    static boolean isOne(Entry entry) {
        return entry.value() instanceof Mapping || entry.text().strip().startsWith("{");
    }

    /** No rows for the other form, and none from the repository, which may not route anyone's tokens. */
    static List<Row> read(Entry entry) {
        List<Row> rows = new ArrayList<>();
        if (!isOne(entry) || entry.origin() == Origin.REPOSITORY) {
            return rows;
        }
        Mapping table;
        try {
            table = (Mapping) Json.parse(entry.text(), "_auth");
        } catch (JspnpmException mayQuoteAToken) {
            throw malformed(entry);
        }
        for (String url : table.keys()) {
            Mapping scopes = table.mapping(url);
            if (scopes.isEmpty() || Addresses.tryParse(url) == null) {
                throw malformed(entry);
            }
            for (String scope : scopes.keys()) {
                String token = scopes.mapping(scope).text("authToken");
                if (token == null || !scope.startsWith("@")) {
                    throw malformed(entry);
                }
                rows.add(new Row(url, scope, token));
            }
        }
        return rows;
    }

    private static JspnpmException malformed(Entry entry) {
        return Problem.of("ERR_PNPM_INVALID_AUTH_SETTING", "_auth is no table of tokens")
                .at(entry.location())
                .hint("Write it like {\"https://npm.example/\": {\"@\": {\"authToken\": \"TOKEN\"}}}.")
                .failure();
    }
}
