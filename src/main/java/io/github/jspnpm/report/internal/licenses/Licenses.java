package io.github.jspnpm.report.internal.licenses;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.report.internal.Bom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Turns what a manifest says about its licence into CycloneDX's {@code licenses}. */
public final class Licenses {
    /** The schema refuses an id that SPDX does not list, so any other licence goes by name. */
    public static final List<String> IDS =
            List.of(("0BSD AFL-2.1 AFL-3.0 AGPL-3.0 AGPL-3.0-only AGPL-3.0-or-later Apache-1.1"
                            + " Apache-2.0 Artistic-1.0 Artistic-2.0 Beerware BlueOak-1.0.0 BSD-1-Clause BSD-2-Clause"
                            + " BSD-2-Clause-Patent BSD-3-Clause BSD-3-Clause-Clear BSD-4-Clause BSL-1.0 BUSL-1.1 CC-BY-3.0"
                            + " CC-BY-4.0 CC-BY-NC-4.0 CC-BY-NC-SA-4.0 CC-BY-ND-4.0 CC-BY-SA-3.0 CC-BY-SA-4.0 CC0-1.0 CDDL-1.0"
                            + " CDDL-1.1 Elastic-2.0 EPL-1.0 EPL-2.0 EUPL-1.1 EUPL-1.2 GPL-2.0 GPL-2.0-only GPL-2.0-or-later"
                            + " GPL-3.0 GPL-3.0-only GPL-3.0-or-later ISC LGPL-2.1 LGPL-2.1-only LGPL-2.1-or-later LGPL-3.0"
                            + " LGPL-3.0-only LGPL-3.0-or-later MIT MIT-0 MPL-1.1 MPL-2.0 MS-PL ODbL-1.0 ODC-By-1.0 OFL-1.1"
                            + " PostgreSQL PSF-2.0 Python-2.0 SSPL-1.0 Unicode-3.0 Unicode-DFS-2016 Unlicense UPL-1.0 W3C"
                            + " W3C-20150513 WTFPL X11 Zlib")
                    .split(" "));

    private Licenses() {}

    /** The licence as one text, also from the object and the list that old packages have; empty when there is none. */
    public static String declaredIn(Mapping manifest) {
        Node declared = manifest.has("license") ? manifest.get("license") : manifest.get("licenses");
        List<String> names = new ArrayList<>();
        for (Node one : declared instanceof Sequence list ? list.items() : Collections.singletonList(declared)) {
            Node name = one instanceof Mapping object ? object.get("type") : one;
            if (name instanceof Scalar text
                    && text.type() == Scalar.Type.STRING
                    && !text.text().isBlank()) {
                names.add(text.text().strip());
            }
        }
        return String.join(" OR ", names);
    }

    public static Bom.LicenseChoice toCycloneDx(String declared) {
        boolean compound = declared.matches(".* (OR|AND|WITH) .*");
        // Between the operators stand ids, which have no spaces.
        if (compound
                && Arrays.stream(declared.split(" (OR|AND|WITH) "))
                        .allMatch(part -> part.matches("\\(*[\\w.+:-]+\\)*"))) {
            return new Bom.LicenseChoice(null, declared);
        }
        String bare = declared.matches("\\([^()]+\\)") ? declared.substring(1, declared.length() - 1) : declared;
        Bom.License license = IDS.stream()
                .filter(bare::equalsIgnoreCase)
                .findFirst()
                .map(id -> new Bom.License(id, null))
                .orElseGet(() -> new Bom.License(null, declared));
        return new Bom.LicenseChoice(license, null);
    }
}
