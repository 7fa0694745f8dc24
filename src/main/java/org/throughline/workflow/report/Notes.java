package org.throughline.workflow.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Gathers the notes on several slices or images, to say each once and the warnings last. A warning is a note that
 * starts with {@link #WARNING}, perhaps after the slices that it concerns: numbers may be wrong.
 */
public final class Notes {
    public static final String WARNING = "Warning: ";

    private static final int MOST_NAMED = 4;
    private static final int MOST_FOR_AN_IMAGE = 20;

    private final Map<String, List<String>> concerned = new LinkedHashMap<>();
    private int subjects;

    /** Whether a note is a warning, and no mere remark. */
    public static boolean isWarning(String note) {
        return note.contains(WARNING);
    }

    /** A count with its noun, such as {@code 2 images}. */
    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The same notes, with the warnings after the remarks. */
    public static List<String> warningsLast(Collection<String> notes) {
        List<String> sorted = new ArrayList<>(notes);
        sorted.sort(Comparator.comparing(Notes::isWarning));
        return sorted;
    }

    /** Adds all the notes on one slice or image. */
    public void add(String subject, List<String> notes) {
        subjects++;
        notes.stream()
                .distinct()
                .forEach(note -> concerned
                        .computeIfAbsent(note, unseen -> new ArrayList<>())
                        .add(subject));
    }

    /** Hands over each note on images, after the image's name or the count of those that share it. */
    public void forEach(BiConsumer<String, String> imagesAndNote) {
        for (String note : warningsLast(concerned.keySet())) {
            List<String> names = concerned.get(note);
            String which = names.size() == subjects ? "" : " (" + named(names) + ")";
            imagesAndNote.accept(names.size() == 1 ? names.get(0) : counted(names.size(), "image") + which, note);
        }
    }

    /** The notes on an image's slices, each after the slices that it concerns unless that is all of them. */
    public List<String> ofSlices() {
        List<String> notes = new ArrayList<>();
        int[] kept = new int[2];
        int leftOut = 0;
        for (String note : concerned.keySet()) {
            List<String> numbers = concerned.get(note);
            String which = (numbers.size() == 1 ? "Slice " : "Slices ") + named(numbers) + ": ";
            // Counted apart, so that remarks never crowd out a warning.
            if (++kept[isWarning(note) ? 1 : 0] > MOST_FOR_AN_IMAGE) {
                leftOut++;
            } else {
                notes.add(numbers.size() == subjects ? note : which + note);
            }
        }
        if (leftOut > 0) {
            notes.add("Further notes: " + leftOut + ".");
        }
        return warningsLast(notes);
    }

    private static String named(List<String> names) {
        int shown = Math.min(names.size(), MOST_NAMED);
        String others = names.size() > shown ? " and " + (names.size() - shown) + " more" : "";
        return String.join(", ", names.subList(0, shown)) + others;
    }
}
