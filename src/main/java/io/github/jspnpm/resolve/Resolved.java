package io.github.jspnpm.resolve;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.Lockfile;
import java.util.List;

/**
 * The result of a resolution.
 *
 * @param failures what fails the build once the lockfile is written, such as unmet peers under {@code
 *     strictPeerDependencies}
 */
public record Resolved(Lockfile lockfile, List<Problem> failures) {}
