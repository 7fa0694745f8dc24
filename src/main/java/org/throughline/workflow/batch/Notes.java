package org.throughline.workflow.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.throughline.job.SliceResult;

/** The notes on an image's slices, each once and in bounded space. */
final class Notes {
    private static final int MOST_NOTES = 20;

    private final Map<String, Integer> firstSlices = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private int leftOut;

    void add(SliceResult result) {
        for (String note : result.notes()) {
            if (counts.size() < MOST_NOTES || counts.containsKey(note)) {
                firstSlices.putIfAbsent(note, result.slice());
                counts.merge(note, 1, Integer::sum);
            } else {
                leftOut++;
            }
        }
    }

    List<String> sentences(int slices) {
        List<String> sentences = new ArrayList<>();
        counts.forEach((note, count) -> {
            String others = count > 1 ? " and " + BatchReport.counted(count - 1, "other") : "";
            sentences.add(count == slices ? note : "Slice " + firstSlices.get(note) + others + ": " + note);
        });
        if (leftOut > 0) {
            sentences.add("Further notes on other slices: " + leftOut + ".");
        }
        return sentences;
    }
}
