package io.github.jspnpm.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.registry.MadeUpPackage;
import io.github.jspnpm.store.StoredPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FetcherTest extends Fetching {
    @Test
    void downloadsEachArchiveOnceAndThenNeedsNoRegistry() throws IOException {
        List<PackageSource> sources = new ArrayList<>(Collections.nCopies(20, published("@s/a@1.0.0")));
        sources.add(published("b@2.0.0"));

        assertThat(fetchAll(sources)).hasSize(21).containsEntry(0, "@s/a").containsEntry(20, "b");
        assertThat(registry.requestedPaths()).containsExactlyInAnyOrder("@s/a/-/a-1.0.0.tgz", "b/-/b-2.0.0.tgz");
        assertThat(workspace.events().all(Event.Progress.class)).contains(new Event.Progress("Downloading", 21, 21));

        workspace.withoutOption("registry").variable("PATH", "").option("serverId", "unknown");
        assertThat(fetchAll(sources)).hasSize(21);
        assertThat(registry.requests()).hasSize(2);
    }

    @Test
    void aFailureIsNotRepeatedForEachAsker() {
        List<PackageSource> sources = Collections.nCopies(8, published("a@1.0.0"));
        registry.fail("a", 100, Fault.status(500));

        assertThatThrownBy(() -> fetchAll(sources)).hasMessageContaining("3 attempts");
        assertThat(registry.requests()).hasSize(3);
    }

    @Test
    void showsNoSecretOfAnAddressThatNamesAPackage() {
        String url = registry.url().replace("//", "//me:hush@") + "a.tgz?token=hush";
        PackageSource source = new PackageSource.Tarball("@s/a@" + url, url, null);

        for (boolean offline : List.of(false, true)) {
            workspace.option("offline", offline);
            assertThatThrownBy(() -> fetch(source))
                    .hasMessageContaining("@s/a@" + registry.url())
                    .hasMessageNotContaining("hush");
        }
    }

    @Test
    void offlineListsAllThatIsMissing() throws IOException {
        List<PackageSource> sources = List.of(published("c@1.0.0"), published("b@1.0.0"), published("a@1.0.0"));
        fetch(sources.get(1));
        workspace.option("offline", true);

        assertThatThrownBy(() -> fetchAll(sources))
                .hasMessageContainingAll("2 packages: a@1.0.0, c@1.0.0", "ERR_PNPM_NO_OFFLINE_TARBALL");
        assertThat(registry.requests()).hasSize(1);
    }

    @Test
    void aReceiverMayDoWithoutAPackageButNotWithATamperedOne() throws IOException {
        PackageSource gone = published("gone@1.0.0");
        PackageSource swapped = published("swapped@1.0.0");
        registry.fail("gone", 1, Fault.status(404));
        registry.add("swapped@1.0.0").file("index.js", "other");
        List<String> seen = new CopyOnWriteArrayList<>();
        Fetcher.Receiver lenient = new Fetcher.Receiver() {
            @Override
            public void accept(int index, StoredPackage stored) {
                seen.add(stored.toString());
            }

            @Override
            public boolean failed(int index, JspnpmException failure) {
                return seen.add("without " + index);
            }
        };

        try (Fetcher fetcher = fetcher()) {
            fetcher.fetchAll(List.of(gone, published("a@1.0.0")), lenient);
            assertThatThrownBy(() -> fetcher.fetchAll(List.of(swapped), lenient))
                    .hasMessageContaining("integrity");
        }
        assertThat(seen).containsExactlyInAnyOrder("without 0", "a@1.0.0");
    }

    @Test
    void learnsTheIntegrityOfAnAddressOrAFile() throws IOException {
        MadeUpPackage remote = registry.add("a@1.0.0");
        MadeUpPackage local = registry.add("b@1.0.0");
        workspace.file("b.tgz", local.tarball());

        assertThat(fetch(new PackageSource.Tarball("a", remote.tarballUrl(), null))
                        .integrity())
                .isEqualTo(remote.integrity());
        workspace.option("offline", true);
        assertThat(fetch(new PackageSource.Tarball("a", remote.tarballUrl(), null))
                        .integrity())
                .isEqualTo(remote.integrity());
        assertThat(fetch(new PackageSource.LocalTarball("b", workspace.path("b.tgz"), null))
                        .integrity())
                .isEqualTo(local.integrity());
        assertThatThrownBy(() -> fetch(new PackageSource.LocalTarball("c", workspace.path("c.tgz"), null)))
                .hasMessageContainingAll("c.tgz", "no such file");
    }

    @Test
    void noticesAnIntegrityThatBelongsToAnotherPackage() throws IOException {
        PackageSource.Registry real = published("a@1.0.0");
        PackageSource mixedUp = new PackageSource.Registry("b", "1.0.0", real.integrity(), null, null);
        fetch(real);

        assertThatThrownBy(() -> fetch(mixedUp)).hasMessageContaining("b@1.0.0 holds a@1.0.0");
        workspace.option("strictStorePkgContentCheck", false);
        assertThat(fetch(mixedUp).has("index.js")).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"auto,2", "hardlink,2", "copy,1", "clone-or-copy,1"})
    void importsByTheChosenMethod(String method, int links) throws IOException {
        workspace.option("packageImportMethod", method);
        try (Fetcher fetcher = fetcher()) {
            fetcher.importer().importPackage(fetcher.fetch(published("a@1.0.0")), workspace.path("a"));
        }

        assertThat(Files.getAttribute(workspace.path("a/index.js"), "unix:nlink"))
                .isEqualTo(links);
    }

    private Map<Integer, String> fetchAll(List<PackageSource> sources) throws IOException {
        Map<Integer, String> names = new ConcurrentHashMap<>();
        try (Fetcher fetcher = fetcher()) {
            fetcher.fetchAll(
                    sources,
                    (index, stored) -> names.put(index, stored.manifest().text("name")));
        }
        return names;
    }
}
