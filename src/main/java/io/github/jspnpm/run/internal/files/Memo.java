package io.github.jspnpm.run.internal.files;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer that a {@link Survey} remembers. When it is forgotten, so are those that were worked out from it. */
final class Memo {
    private final List<Memo> dependents = new ArrayList<>(2);
    private @Nullable Object answer;
    private @Nullable Runnable whenForgotten;
    private boolean forgotten;

    /** Null when there is none yet, or none any more. */
    @Nullable
    Object answer() {
        return answer;
    }

    boolean isForgotten() {
        return forgotten;
    }

    void keep(Object value, @Nullable Runnable listener) {
        answer = value;
        whenForgotten = listener;
    }

    void addDependent(Memo dependent) {
        dependents.add(dependent);
    }

    void forget() {
        if (forgotten) {
            return;
        }
        forgotten = true;
        answer = null;
        if (whenForgotten != null) {
            whenForgotten.run();
        }
        for (Memo dependent : dependents) {
            dependent.forget();
        }
        dependents.clear();
    }
}
