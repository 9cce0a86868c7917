package io.github.jspnpm.workspace.internal.hooks;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;

/** The hooks that are run. */
public enum Hook {
    READ_PACKAGE("readPackage", "ERR_PNPM_BAD_READ_PACKAGE_HOOK_RESULT"),
    AFTER_ALL_RESOLVED("afterAllResolved", "ERR_PNPM_BAD_AFTER_ALL_RESOLVED_RETURN"),
    UPDATE_CONFIG("updateConfig", "ERR_PNPM_CONFIG_IS_UNDEFINED"),
    BEFORE_PACKING("beforePacking", "ERR_PNPM_PNPMFILE_FAIL");

    /** Its name in a pnpmfile. */
    final String key;

    /** The code of the problem that a wrong result is. */
    final String badResult;

    Hook(String key, String badResult) {
        this.key = key;
        this.badResult = badResult;
    }

    boolean isKnownTo(PnpmDialect dialect) {
        return this == READ_PACKAGE || this == AFTER_ALL_RESOLVED || dialect.has(PnpmTrait.HOOKS_CONFIG_AND_PACKING);
    }
}
