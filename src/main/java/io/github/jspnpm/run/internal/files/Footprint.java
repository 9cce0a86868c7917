package io.github.jspnpm.run.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What tasks have left on the disk.
 *
 * @param outputs declared outputs, in which a file that appears later is a change too
 * @param states the {@link FileStates} of all that these match, and of any other files that the tasks wrote
 */
public record Footprint(List<PathPatterns> outputs, Map<String, String> states) {
    /** The same places as they are now. */
    public Footprint reread(Survey survey) throws IOException {
        SortedMap<String, FileStamp> found = new TreeMap<>();
        for (PathPatterns patterns : outputs) {
            found.putAll(survey.files().outputs(patterns));
        }
        List<String> others = new ArrayList<>();
        for (String path : states.keySet()) {
            if (!found.containsKey(path)) {
                others.add(path);
            }
        }
        found.putAll(survey.files().existing(others));
        return new Footprint(outputs, survey.states().of(found));
    }

    public boolean isOnDisk(Survey survey) throws IOException {
        return reread(survey).states.equals(states);
    }

    /** The places of both, as they are now. */
    public Footprint and(Footprint other, Survey survey) throws IOException {
        List<PathPatterns> allOutputs = new ArrayList<>(outputs);
        allOutputs.addAll(other.outputs);
        Map<String, String> allStates = new HashMap<>(states);
        allStates.putAll(other.states);
        return new Footprint(allOutputs, allStates).reread(survey);
    }
}
