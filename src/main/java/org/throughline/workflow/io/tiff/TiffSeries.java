package org.throughline.workflow.io.tiff;

import ij.ImagePlus;
import ij.LookUpTable;
import ij.io.FileInfo;
import ij.io.TiffDecoder;
import ij.measure.Calibration;
import java.awt.image.ColorModel;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.imageio.IIOException;
import org.throughline.workflow.io.Axes;
import org.throughline.workflow.io.FileInput;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.SizeLimit;
import org.throughline.workflow.io.StreamedStack;
import org.throughline.workflow.io.UnsupportedImageException;
import org.throughline.workflow.io.metadata.Acquisition;
import org.throughline.workflow.io.metadata.PixelSize;
import org.throughline.workflow.io.metadata.RecordedPlane;

/** Makes a streamed, calibrated hyperstack of alike pages, in one TIFF file or in those of a data set. */
final class TiffSeries {
    /** The first page. */
    final TiffPage model;

    final String name;

    private final TiffIndex index;
    private final List<Long> directoryOffsets = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private ImageJDescription imageJ = ImageJDescription.NONE;

    // What a microscope recorded; no planes if the pages are simply taken in their order.
    private List<RecordedPlane> recorded = Collections.emptyList();
    private Calibration nominal;
    private Axes planned;
    private Function<String, Optional<Path>> members;

    TiffSeries(TiffIndex index, TiffPage model, String name) {
        this.index = index;
        this.model = model;
        this.name = name;
    }

    void add(TiffPage page, long fileSize) throws IOException {
        page.requireWithin(fileSize);
        directoryOffsets.add(page.directoryOffset());
    }

    int listedPages() {
        return directoryOffsets.size();
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    void describe(ImageJDescription description) {
        imageJ = description;
    }

    /** Places planes by a microscope's metadata. The function finds the other files by their names. */
    void describe(List<RecordedPlane> planes, Calibration set, Axes axes, Function<String, Optional<Path>> files) {
        recorded = planes;
        nominal = set;
        planned = axes;
        members = files;
    }

    OpenImage open(PageDecoder decoder, SizeLimit limit) throws IOException {
        PixelType type = model.type();
        limit.check(model.width(), model.height(), (long) model.width() * model.height() * type.bytes());
        try (FileInput input = new FileInput(model.file())) {
            TiffDirectory first = TiffDirectory.first(input).at(model.directoryOffset());
            int pages = directoryOffsets.isEmpty() ? 0 : countPages(first, input.size());
            StreamedStack.Format format =
                    new StreamedStack.Format(model.width(), model.height(), type, model.channels(), lut(first));
            ImagePlus image = recorded.isEmpty()
                    ? StreamedStack.image(
                            model.file(),
                            format,
                            imageJ.axes(pages, model.samples),
                            (page, sample) -> decode(listed(page), sample, decoder))
                    : openRecorded(format, decoder);
            TiffCalibration.apply(image.getLocalCalibration(), first, imageJ, type);
            Acquisition.of(image).ifPresent(acquisition -> acquisition.calibrate(image.getLocalCalibration()));
            if (imageJ.isIndexedColour()) {
                image.setTypeToColor256();
            }
            Orientation.note(first).ifPresent(notes::add);
            if (first.count(TiffTag.IMAGEJ_DATA) > 0 && !model.isBigTiff()) {
                attachImageJData(image);
            }
            boolean inverted = !imageJ.isPresent() && model.photometric == TiffPage.WHITE_IS_ZERO;
            return new OpenImage(
                    inverted ? image : StreamedStack.withChannelColours(image, imageJ.displayMode()),
                    new ArrayList<>(notes));
        }
    }

    /** The planes in this one file. They have its pixel size only if the image was not scaled or cropped since. */
    Optional<Acquisition> inOwnFile(ImagePlus opened, Collection<String> told) throws IOException {
        if (recorded.isEmpty()) {
            return Optional.empty();
        }
        Calibration calibration = new Calibration();
        try (FileInput input = new FileInput(model.file())) {
            TiffCalibration.apply(calibration, TiffDirectory.first(input), imageJ, model.type());
        }
        calibration = nominal.scaled() ? nominal.copy() : calibration;
        calibration.frameInterval = nominal.frameInterval;
        calibration.setTimeUnit(nominal.getTimeUnit());
        if (opened.getWidth() != model.width() || opened.getHeight() != model.height()) {
            PixelSize.forget(calibration);
        }
        Optional<Acquisition> own = Acquisition.of(
                recorded.stream().filter(plane -> plane.file.isEmpty()).collect(Collectors.toList()), calibration);
        told.addAll(notes);
        own.ifPresent(part -> told.addAll(part.shortfall(planned)));
        return own;
    }

    private ImagePlus openRecorded(StreamedStack.Format format, PageDecoder decoder) throws IOException {
        Map<String, TiffIndex> files = indexFiles();
        Acquisition acquisition = Acquisition.of(
                        recorded.stream()
                                .filter(plane -> files.containsKey(plane.file))
                                .collect(Collectors.toList()),
                        nominal)
                .orElseThrow(() -> new IOException("The metadata of this TIFF put its planes into no hyperstack."));
        acquisition.shortfall(planned).forEach(notes::add);
        // A file that is cut short is refused now, and not after hours.
        stored(
                index,
                recorded.stream()
                        .filter(plane -> plane.file.isEmpty())
                        .mapToInt(plane -> plane.page)
                        .max()
                        .orElse(0));
        ImagePlus image = StreamedStack.image(model.file(), format, acquisition.axes, (page, sample) -> {
            Optional<RecordedPlane> plane = acquisition.plane(page);
            return plane.isPresent()
                    ? decode(stored(files.get(plane.get().file), plane.get().page), sample, decoder)
                    : model.type().plane(model.width(), model.height(), (y, values) -> Arrays.fill(values, 0));
        });
        acquisition.attachTo(image);
        return image;
    }

    /** The files that are there, whole, by their names. */
    private Map<String, TiffIndex> indexFiles() {
        Map<String, TiffIndex> files = new HashMap<>(Collections.singletonMap("", index));
        Map<String, Integer> lastPages = new LinkedHashMap<>();
        recorded.stream()
                .filter(plane -> !plane.file.isEmpty())
                .forEach(plane -> lastPages.merge(plane.file, plane.page, Math::max));
        List<String> lost = new ArrayList<>();
        lastPages.forEach((file, last) -> {
            try {
                TiffIndex member = new TiffIndex(members.apply(file).orElseThrow(FileNotFoundException::new));
                stored(member, last);
                files.put(file, member);
            } catch (IOException unusable) {
                lost.add(file);
            }
        });
        if (!lost.isEmpty()) {
            note("The data set's file " + lost.get(0) + " is missing, damaged or of another acquisition"
                    + (lost.size() > 1 ? ", and so are " + (lost.size() - 1) + " more." : "."));
        }
        return files;
    }

    /** ImageJ's stacks past 4 GB and MetaMorph's have one directory, and their planes follow each other. */
    private int countPages(TiffDirectory first, long fileSize) throws IOException {
        int listed = directoryOffsets.size();
        long metaMorph = first.count(TiffTag.METAMORPH_PLANES);
        int promised = (int) Math.max(imageJ.pages(listed, model.samples, model.channels()), metaMorph);
        if (promised <= listed) {
            return listed;
        }
        String shortfall = "This TIFF announces " + promised + " planes but lists only " + listed + ".";
        boolean plain = listed == 1 && model.isContiguous() && ImageJDecoder.isPlain(model);
        if (!plain && metaMorph > listed) {
            throw new UnsupportedImageException(shortfall);
        }
        if (listed > 1) {
            throw new IOException(shortfall);
        }
        // ImageJ writes plain pixels after their directory; anything else is a plane saved anew by another program.
        if (metaMorph <= listed && !(plain && first.offset < model.offsets[0])) {
            note(shortfall + " It was read as one plane taken from a stack.");
            return listed;
        }
        TiffPage last = new TiffPage(model.file(), first);
        last.advance(promised - 1);
        last.requireWithin(fileSize);
        return promised;
    }

    /** One of the pages that were added, or of those that follow the first without a directory. */
    private TiffPage listed(int page) throws IOException {
        boolean listed = page < directoryOffsets.size();
        return at(model.file(), directoryOffsets.get(listed ? page : 0), listed ? 0 : page);
    }

    private TiffPage stored(TiffIndex file, int page) throws IOException {
        return directoryOffsets.isEmpty() ? at(file.file, file.offset(page), 0) : listed(page);
    }

    private TiffPage at(Path file, long directory, int planesOn) throws IOException {
        try (FileInput input = new FileInput(file)) {
            TiffPage page = new TiffPage(file, TiffDirectory.first(input).at(directory));
            if (!page.isLike(model)) {
                throw new IOException("The pages of one image in this TIFF differ in size or pixel type.");
            }
            page.advance(planesOn);
            page.requireWithin(input.size());
            return page;
        }
    }

    private static Object decode(TiffPage page, int sample, PageDecoder decoder) throws IOException {
        if (JpegDecoder.reads(page)) {
            try {
                return new JpegDecoder().decode(page, sample);
            } catch (IIOException perhapsLossless) {
                return decoder.decode(page, sample);
            }
        }
        return (ImageJDecoder.isPlain(page) ? new ImageJDecoder() : decoder).decode(page, sample);
    }

    private ColorModel lut(TiffDirectory directory) throws IOException {
        long[] map = directory.integers(TiffTag.COLOR_MAP);
        int size = map.length / 3;
        byte[][] colours = new byte[3][256];
        int brightest = 0;
        for (int i = 0; size <= 256 && i < 3 * size; i++) {
            colours[i / size][i % size] = (byte) (map[i] >> 8);
            brightest |= (int) map[i] >> 8;
        }
        return brightest == 0
                ? LookUpTable.createGrayscaleColorModel(model.photometric == TiffPage.WHITE_IS_ZERO)
                : StreamedStack.palette(colours);
    }

    /** Lookup tables, labels and the Info, which may hold time stamps, lie in a tag that only ImageJ knows. */
    private void attachImageJData(ImagePlus image) {
        File whole = model.file().toAbsolutePath().toFile();
        try {
            FileInfo[] pages = new TiffDecoder(whole.getParent() + File.separator, whole.getName()).getTiffInfo();
            if (pages != null) {
                image.setFileInfo(image.getNChannels() > 1 ? pages[0] : null);
                image.setProperty("Info", pages[0].info);
                String[] labels = pages[0].sliceLabels;
                for (int i = 0; labels != null && labels.length == image.getStackSize() && i < labels.length; i++) {
                    image.getStack().setSliceLabel(labels[i], i + 1);
                }
            }
        } catch (IOException unknownToImageJ) {
            note("Warning: ImageJ's lookup tables and Info in this file could not be read. No channel counts as"
                    + " inverted, and rows count as evenly spaced.");
        }
    }
}
