package io.github.jspnpm.resolve.internal.versions;

import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.semver.Version;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Chooses among the versions of one package that were published by a given time. */
public final class VersionPicker {
    private final Packument packument;
    private final long cutoff;
    private final Set<Version> exempt;
    private final boolean shunsDeprecated;
    private final BitSet rejected = new BitSet();

    /**
     * @param cutoff {@link Packument#NO_TIME} to admit every version
     * @param exempt versions that may be younger than that
     * @param shunsDeprecated whether even {@code latest} and preferred versions give way to others when deprecated
     */
    public VersionPicker(Packument packument, long cutoff, Set<Version> exempt, boolean shunsDeprecated) {
        this.packument = packument;
        this.cutoff = cutoff;
        this.exempt = exempt;
        this.shunsDeprecated = shunsDeprecated;
    }

    /** Takes a version out of later choices. */
    public void reject(int row) {
        rejected.set(row);
    }

    /** The row of the best version, or {@link Packument#NONE}. */
    public int choose(VersionSelector selector, List<VersionPreference> preferences, boolean lowest) {
        if (selector.version() != null) {
            int row = packument.rowOf(selector.version());
            return row != Packument.NONE && isAvailable(row) ? row : Packument.NONE;
        } else if (selector.isTag()) {
            return tagged(selector.text());
        }
        int latest = lowest ? Packument.NONE : tagged("latest");
        boolean latestFits = latest != Packument.NONE
                && (selector.admits(packument.version(latest))
                        || (preferences.isEmpty() && selector.text().equals("*")));

        if (latestFits && isUnbeatable(latest, preferences)) {
            return latest;
        }
        List<Integer> best = mostPreferred(selector, preferences);
        if (best.isEmpty()) {
            return selector.text().equals("*") ? latest : Packument.NONE;
        } else if (lowest) {
            return best.get(best.size() - 1);
        }
        int row = best.contains(latest) ? latest : best.get(0);
        return packument.isDeprecated(row) && (shunsDeprecated || preferences.isEmpty())
                ? firstSupported(best, row)
                : row;
    }

    /** Whether nothing speaks against a version that fits, which spares weighing what may be thousands of others. */
    private boolean isUnbeatable(int row, List<VersionPreference> preferences) {
        if (preferences.isEmpty()) {
            return !(shunsDeprecated && packument.isDeprecated(row));
        } else if (packument.isPrerelease(row) || packument.isDeprecated(row)) {
            return false;
        }
        Version version = packument.version(row);
        for (VersionPreference preference : preferences) {
            if (!meets(row, version, preference.selector())) {
                return false;
            }
        }
        return true;
    }

    private int firstSupported(List<Integer> rows, int fallback) {
        for (int row : rows) {
            if (!packument.isDeprecated(row)) {
                return row;
            }
        }
        return fallback;
    }

    /** The rows in range that have the greatest weight. */
    private List<Integer> mostPreferred(VersionSelector selector, List<VersionPreference> preferences) {
        boolean namesPrerelease = selector.text().indexOf('-') >= 0;
        List<Integer> best = new ArrayList<>();
        long bestWeight = 0;
        for (int row = 0; row < packument.size(); row++) {
            if (packument.isPrerelease(row) && !namesPrerelease) {
                continue;
            }
            Version version = packument.version(row);
            if (selector.admits(version) && isAvailable(row)) {
                long weight = weightOf(row, version, selector, preferences);
                if (weight > bestWeight) {
                    best.clear();
                    bestWeight = weight;
                }
                if (weight == bestWeight) {
                    best.add(row);
                }
            }
        }
        return best;
    }

    private long weightOf(int row, Version version, VersionSelector asked, List<VersionPreference> preferences) {
        long weight = 0;
        for (VersionPreference preference : preferences) {
            VersionSelector selector = preference.selector();
            weight += meets(row, version, selector) && !selector.text().equals(asked.text()) ? preference.weight() : 0;
        }
        return weight;
    }

    private boolean meets(int row, Version version, VersionSelector selector) {
        return selector.isTag() ? tagged(selector.text()) == row : selector.admits(version);
    }

    /** A tag whose version is not available falls back to the nearest one of its kind below it. */
    private int tagged(String tag) {
        int named = packument.tagged(tag);
        if (named == Packument.NONE || isAvailable(named)) {
            return named;
        }
        Version original = packument.version(named);
        int best = Packument.NONE;
        int bestRank = 0;
        for (int row = named + 1; row < packument.size(); row++) {
            int rank = isAvailable(row) ? fallbackRank(row, original, tag.equals("latest")) : 0;
            if (rank > bestRank) {
                best = row;
                bestRank = rank;
            }
        }
        return best;
    }

    /** Zero for a version that cannot stand in. */
    private int fallbackRank(int row, Version original, boolean latest) {
        boolean sameMajor = packument.version(row).major() == original.major();
        boolean sameKind = packument.isPrerelease(row) == original.isPrerelease();
        int nearness = 0;
        if (sameKind && sameMajor) {
            nearness = 3;
        } else if (latest && sameMajor && packument.isPrerelease(row)) {
            nearness = 2;
        } else if (latest && sameKind) {
            nearness = 1;
        }
        return nearness == 0 || packument.isDeprecated(row) ? nearness : nearness + 3;
    }

    private boolean isAvailable(int row) {
        return !rejected.get(row) && (packument.published(row) <= cutoff || exempt.contains(packument.version(row)));
    }
}
