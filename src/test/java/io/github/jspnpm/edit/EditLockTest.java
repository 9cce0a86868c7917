package io.github.jspnpm.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class EditLockTest extends EditFixture {
    @Test
    void anEditWaitsForAnotherAndKeepsItsChange() throws Exception {
        CountDownLatch asking = new CountDownLatch(1);
        CountDownLatch answer = new CountDownLatch(1);
        // Only resolving asks for foo, and by then the first edit holds the manifest's text for its second write.
        registry.fail("foo", 1, Fault.pauseInBody(asking, answer));
        DependencyEditor first = with("mid@1");
        Workspace workspace = files.option("packages", "@s/x").load();
        DependencyEditor second = new DependencyEditor(workspace, workspace.named("a"), event -> {
            if (event instanceof Event.Info info && info.message().startsWith("Waiting for another goal")) {
                answer.countDown();
            }
        });
        FutureTask<Boolean> running = new FutureTask<>(() -> {
            try {
                first.add();
                return true;
            } finally {
                asking.countDown();
            }
        });

        new Thread(running).start();
        asking.await();
        try {
            second.add();
        } finally {
            answer.countDown();
        }
        running.get();

        assertThat(declared()).containsExactly("@s/x@^0.1.2", "mid@^1.0.0");
    }

    @Test
    void anEditGoesByTheFilesAsTheyAreWhenItsTurnComes() throws IOException {
        DependencyEditor later = with("foo");
        with("foo,mid").add();
        later.remove();
        assertThat(declared()).containsExactly("mid@^1.0.0");
    }

    @Test
    void lockfileOnlyMakesNoNodeModules() throws IOException {
        files.option("lockfileOnly", true);
        with("foo").add();
        assertThat(declared()).containsExactly("foo@^2.0.0");
        assertThat(files.path("node_modules")).doesNotExist();
    }

    @Test
    void aCacheThatCannotBeWrittenStopsNoEdit() throws IOException {
        files.file("blocked", "").option("cacheDir", "blocked/cache");
        with("lib@workspace:*").add();
        assertThat(declared()).containsExactly("lib@workspace:*");
        assertThat(files.events().warnings()).anyMatch(warning -> warning.contains("JSPNPM_EDIT_NOT_LOCKED"));
    }
}
