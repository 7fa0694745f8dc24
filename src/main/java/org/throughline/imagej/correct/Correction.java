package org.throughline.imagej.correct;

import ij.ImagePlus;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.geometry.Point;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.CommandException;
import org.throughline.job.DrawnCurves;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

/** One immutable correction of an image's curves: what to do, and the clicks that say where. */
public final class Correction {
    /** The corrections, each with the clicks that it takes and what to tell the user; %s is what a curve is called. */
    enum Action {
        JOIN(2, "Click on a %s, then on the one that continues it."),
        SPLIT(1, "Click where a %s should part."),
        DELETE(1, "Click on the %s to delete."),
        ADD(2, "Click on the two ends of the missing %s."),
        REROUTE(3, "Click where the %s goes wrong, where it should go instead, and where it is right again."),
        UNDO(0, "");

        final int clicks;
        final String prompt;

        Action(int clicks, String prompt) {
            this.clicks = clicks;
            this.prompt = prompt;
        }
    }

    /** The options of {@code Correct Tracks...}. */
    public static final OptionLine<Correction> OPTIONS = new OptionLine<>(
            new OptionTable<>(Arrays.asList(
                    new Option<Correction, Optional<Action>>(
                            "action",
                            ValueType.choice(Action.class).or("none"),
                            correction -> correction.action,
                            (old, action) -> new Correction(action, old.at),
                            "What to do to the tracks, fronts or filaments."),
                    new Option<Correction, List<Point>>(
                            "at",
                            ValueType.points(),
                            correction -> correction.at,
                            (old, at) -> new Correction(old.action, at),
                            "In pixels: a point to split or delete at, one on each curve to join,"
                                    + " or those that an added or rerouted curve goes through."))),
            new Correction(Optional.empty(), Collections.emptyList()));

    private static final String HISTORY = "throughline.corrections";

    private final Optional<Action> action;
    private final List<Point> at;

    Correction(Optional<Action> action, List<Point> at) {
        this.action = action;
        this.at = new ArrayList<>(at);
    }

    /** Changes the ROI Manager and the overlay, and tells in a sentence what changed. */
    public String applyTo(ImagePlus image) {
        Action chosen = action.orElseThrow(
                () -> new InvalidOptionException("action must be join, split, delete, add, reroute or undo."));
        if (chosen == Action.ADD || chosen == Action.REROUTE ? at.size() < chosen.clicks : at.size() != chosen.clicks) {
            throw new InvalidOptionException("action=" + ValueType.word(chosen) + " takes " + chosen.clicks
                    + (chosen.clicks == 1 ? " point" : " points") + " in at, not " + at.size() + ".");
        }
        if (!(image.getProperty(HISTORY) instanceof History)) {
            image.setProperty(HISTORY, new History());
        }
        Deque<Runnable> undoing = ((History) image.getProperty(HISTORY)).undoing;
        if (chosen == Action.UNDO) {
            if (undoing.isEmpty()) {
                throw new CommandException("There is no correction to undo.");
            }
            undoing.pop().run();
            return "Took the last correction back.";
        }
        CurveStore store = new CurveStore(image);
        DrawnCurves curves = store.curves();
        Map<Integer, List<Point>> changes = changes(chosen, curves);
        undoing.push(store.change(curves, changes));
        return changes.entrySet().stream()
                .map(change -> (change.getValue().isEmpty()
                                ? "Removed"
                                : curves.shown().containsKey(change.getKey()) ? "Changed" : "Added")
                        + " curve " + change.getKey() + ".")
                .collect(Collectors.joining(" "));
    }

    private Map<Integer, List<Point>> changes(Action chosen, DrawnCurves curves) {
        CurveEditor editor = CurveEditor.of(curves);
        switch (chosen) {
            case JOIN:
                return editor.join(at.get(0), at.get(1));
            case SPLIT:
                return editor.split(at.get(0));
            case DELETE:
                return editor.delete(at.get(0));
            case REROUTE:
                return editor.reroute(at);
            default:
                return editor.add(at, curves.pixels());
        }
    }

    /** Lives with the image, so that it goes when the image is closed. */
    private static final class History {
        final Deque<Runnable> undoing = new ArrayDeque<>();
    }
}
