package io.github.jspnpm.api;

import io.github.jspnpm.error.Problem;
import java.util.List;

/** What a check without errors has found. The listener got the warnings too. */
public record ValidateResult(List<Problem> warnings) {
    public ValidateResult {
        warnings = List.copyOf(warnings);
    }
}
