package org.throughline.job;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Detection;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Slice;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.report.DisplayRange;
import org.throughline.workflow.report.Layout;
import org.throughline.workflow.report.ProgressStage;

/**
 * Detects and measures curves in one image, and changes nothing in it.
 *
 * <p>A job notes the image's position, selection and calibration when it is made, so it may then run on any thread.
 * Its methods throw {@link JobException}, {@link org.throughline.option.InvalidOptionException} or {@link
 * org.throughline.detect.DetectionException} with a message for users, and {@link
 * java.util.concurrent.CancellationException} when cancelled.
 */
public final class Job {
    /** About the share of one slice's time that measuring takes. */
    private static final double MEASURING = 0.05;

    private final JobImage image;
    private final JobSettings settings;
    private final Layout layout;
    private final Constraints constraints;
    private final List<List<Integer>> sequences;

    private Job(ImagePlus image, String name, JobSettings settings) {
        settings.validate();

        this.image = new JobImage(image, name, settings);
        this.settings = settings.withDetection(this.image.units.alongTime(settings.detection()));
        layout = this.image.layout;
        constraints = new Constraints(image.getRoi(), layout, this.settings);
        sequences = sequences();
    }

    /** A job whose tables call the image by its title. */
    public static Job of(ImagePlus image, JobSettings settings) {
        return of(image, image == null ? "" : image.getTitle(), settings);
    }

    /** A job whose tables call the image {@code name}. */
    public static Job of(ImagePlus image, String name, JobSettings settings) {
        if (image == null || image.getWidth() == 0 || image.getBitDepth() == 0) {
            throw new JobException("There is no image to search.");
        }
        return new Job(image, name, settings);
    }

    /** How many slices {@link #run} gives results for. */
    public int sliceCount() {
        return sequences.size() * sequences.get(0).size();
    }

    /** About how many bytes of heap the job needs at least, beside the image itself. */
    public long bytesNeeded() {
        return CurveDetector.bytesNeeded(layout.width, layout.height, constraints.common())
                + (long) layout.width * layout.height * image.searched.bytesCopiedPerPixel();
    }

    /** Hands over the result of each chosen slice on the calling thread, holding only a few slices at once. */
    public void run(Progress progress, Consumer<SliceResult> results) {
        if (sliceCount() == 1) {

            SliceResult result = searchAlone(sequences.get(0).get(0), new ProgressStage(progress, 0, 1 - MEASURING));
            result.measured.measure(new ProgressStage(progress, 1 - MEASURING, 1));
            results.accept(result);
            return;
        }
        // The values that auto chooses for the first sequence serve the others too.
        Settings[] chosen = {constraints.common()};
        for (int i = 0; i < sequences.size(); i++) {
            List<Integer> slices = sequences.get(i);

            CurveDetector.detect(
                    slices.size(),
                    index -> read(slices.get(index)),
                    chosen[0],
                    ProgressStage.nth(progress, i, sequences.size()),
                    (detection, index) -> {
                        chosen[0] = detection.settings();
                        results.accept(pinned(slices.get(index), detection, progress));
                    });
        }
    }

    /** Collects the results of all chosen slices. */
    public JobResult run(Progress progress) {
        List<SliceResult> results = new ArrayList<>();
        run(progress, result -> {
            // Now, while the job can be cancelled.
            result.measured.measure();
            results.add(result);
        });
        return new JobResult(image.name, results);
    }

    /** Searches only the slice that the image showed, whichever slices are chosen. */
    public SliceResult preview(Progress progress) {
        return searchAlone(layout.current(), progress);
    }

    /** The filtered image behind a result of this job, with its display range set. */
    public FloatProcessor filtered(SliceResult result) {
        float[] values = new float[layout.width * layout.height];
        Settings chosen = result.detection().settings();
        // Not Views.flatIterable: its signature differs between the ImgLib2 versions that Fiji ships.
        RandomAccess<FloatType> response =
                CurveDetector.response(read(result.slice()), chosen).randomAccess();
        for (int i = 0; i < values.length; i++) {
            response.setPosition(i % layout.width, 0);
            response.setPosition(i / layout.width, 1);
            values[i] = response.get().get();
        }
        FloatProcessor filtered = new FloatProcessor(layout.width, layout.height, values);
        new DisplayRange(new ArrayPixels(values, layout.width, layout.height)).applyTo(filtered);
        return filtered;
    }

    private SliceResult searchAlone(int slice, Progress progress) {
        Settings own = constraints.withPinsOf(slice, constraints.common());
        return result(slice, CurveDetector.detect(read(slice), own, progress));
    }

    /** A stack is searched with one set of pins, so a slice with pins of its own is searched again. */
    private SliceResult pinned(int slice, Detection unpinned, Progress progress) {
        if (!constraints.hasPins(slice)) {
            return result(slice, unpinned);
        }
        Settings own = constraints.withPinsOf(slice, unpinned.settings());
        return result(slice, CurveDetector.detect(read(slice), own, new ProgressStage(progress, 0, 0)));
    }

    /** What is searched of a slice, from 1. */
    public Slice read(int slice) {
        Slice whole = image.searched.asShown(slice);
        return constraints.region().map(whole::within).orElse(whole);
    }

    private SliceResult result(int slice, Detection detection) {
        return new SliceResult(image, slice, detection, constraints.searchedPixels());
    }

    /** The chosen slices: all in one sequence or, to follow curves through a hyperstack, one along t for each z. */
    private List<List<Integer>> sequences() {
        BitSet zs;
        BitSet ts;
        if (layout.depth > 1 && layout.frames > 1) {
            zs = settings.slices().among(layout.depth, layout.currentZ, "slices");
            ts = settings.frames().among(layout.frames, layout.currentT, "frames");
        } else {
            // Files often call time z or the reverse, so both options choose along the only axis.
            BitSet chosen = settings.slices().among(layout.sliceCount(), layout.current(), "slices");
            chosen.and(settings.frames().among(layout.sliceCount(), layout.current(), "frames"));
            if (chosen.isEmpty()) {
                throw new JobException("slices and frames have no slice in common, and this stack has only one axis.");
            }
            return Collections.singletonList(chosen.stream().boxed().collect(Collectors.toList()));
        }
        List<List<Integer>> alongTime = zs.stream()
                .mapToObj(z -> ts.stream().mapToObj(t -> layout.slice(z, t)).collect(Collectors.toList()))
                .collect(Collectors.toList());
        if (settings.detection().maxMotion().isPresent() && ts.cardinality() > 1) {
            return alongTime;
        }
        return Collections.singletonList(
                alongTime.stream().flatMap(List::stream).sorted().collect(Collectors.toList()));
    }
}
