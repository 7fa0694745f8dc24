package org.throughline.workflow.io.bioformats;

import ij.IJ;
import ij.ImagePlus;
import ij.LookUpTable;
import ij.measure.Calibration;
import java.awt.image.ColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.throughline.workflow.io.Axes;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.SampleType;
import org.throughline.workflow.io.SizeLimit;
import org.throughline.workflow.io.StoredPlane;
import org.throughline.workflow.io.StreamedStack;
import org.throughline.workflow.io.metadata.Acquisition;
import org.throughline.workflow.io.metadata.OmeDescription;

/** A file of a format that only Bio-Formats knows, held to the conventions of our own readers. */
public final class BioFormatsFile implements ImageContainer {
    /** By Bio-Formats' number of the pixel type. Its single bits come as bytes. */
    private static final SampleType[] TYPES = {
        new SampleType(SampleType.Kind.SIGNED, 8),
        new SampleType(SampleType.Kind.UNSIGNED, 8),
        new SampleType(SampleType.Kind.SIGNED, 16),
        new SampleType(SampleType.Kind.UNSIGNED, 16),
        new SampleType(SampleType.Kind.SIGNED, 32),
        new SampleType(SampleType.Kind.UNSIGNED, 32),
        new SampleType(SampleType.Kind.FLOATING, 32),
        new SampleType(SampleType.Kind.FLOATING, 64),
        new SampleType(SampleType.Kind.UNSIGNED, 1)
    };

    private final BioFormats library;
    private final Path file;
    private final Object reader;
    private List<OmeDescription> descriptions;
    /** Bio-Formats' numbers of the series that are no previews. */
    private final List<Integer> numbers = new ArrayList<>();

    private final List<Path> companions = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();

    public BioFormatsFile(BioFormats library, Path file) throws IOException {
        this.library = library;
        this.file = file.toAbsolutePath();
        reader = library.create(BioFormats.READER);
        try {
            // Told to read an interrupted CZI by itself, Bio-Formats makes one series of all its positions.
            boolean czi = file.toString().toLowerCase(Locale.ROOT).endsWith(".czi");
            load(czi);
            if (czi && !companions.isEmpty()) {
                // It took NAME(1).czi for a part of NAME.czi, but that may as well be a copy.
                int together = numbers.size();
                ask("close");
                load(false);
                if (numbers.size() < together) {
                    doubts.add(
                            "Warning: with the files of like name, this CZI has " + together + " series, and by itself"
                                    + " only " + numbers.size() + ". Stage positions may be missing or mixed.");
                }
            }
        } catch (IOException | RuntimeException | Error unreadable) {
            close();
            throw unreadable;
        }
    }

    @Override
    public List<String> seriesNames() {
        return numbers.stream().map(number -> descriptions.get(number).name()).collect(Collectors.toList());
    }

    @Override
    public List<Path> companions() {
        return Collections.unmodifiableList(companions);
    }

    @Override
    public synchronized OpenImage open(int series, SizeLimit limit) throws IOException {
        int number = numbers.get(series);
        ask("setSeries", number);
        SampleType stored = sampleType();
        int samples = size("getRGBChannelCount");
        boolean colour = stored.grey() == PixelType.UNSIGNED_8 && (samples == 3 || samples == 4);
        PixelType type = colour ? PixelType.RGB : stored.grey();
        int width = size("getSizeX");
        int height = size("getSizeY");
        limit.check(width, height, (long) width * height * (type.bytes() + samples * stored.bytes));

        Axes axes = new Axes(size("getEffectiveSizeC"), size("getSizeZ"), size("getSizeT"));
        requireWhole((double) width * height * samples * stored.bytes * axes.pages());
        ImagePlus image = StreamedStack.image(
                file,
                new StreamedStack.Format(width, height, type, colour ? 1 : samples, palette(stored)),
                axes,
                (page, sample) -> read(number, axes, page).toArray(type, sample));
        OmeDescription ome = descriptions.get(number);
        List<String> notes = new ArrayList<>(doubts);
        boolean nrrd = "NRRD".equals(ask("getFormat"));
        Calibration nominal =
                nrrd ? new NrrdHeader(this::nrrdField, samples > 1).calibration(notes) : ome.calibration();
        Acquisition acquisition = Acquisition.of(axes, ome::plane, nominal);
        acquisition.calibrate(image.getLocalCalibration());
        acquisition.attachTo(image);
        if (colour && samples > 3) {
            notes.add("The fourth value of each pixel was taken for transparency and left out.");
        }
        return new OpenImage(StreamedStack.withChannelColours(image, IJ.COMPOSITE), notes);
    }

    @Override
    public synchronized void close() {
        try {
            ask("close");
        } catch (IOException harmless) {
            // The file was only read, and its results stand.
        }
    }

    private void load(boolean withOtherFiles) throws IOException {
        Object metadata = library.callStatic("loci.formats.MetadataTools", "createOMEXMLMetadata");
        ask("setMetadataStore", metadata);
        ask("setGroupFiles", withOtherFiles);
        // Flattened, every level of a pyramid would be a series.
        ask("setFlattenedResolutions", false);
        ask("setId", file.toString());
        descriptions = OmeDescription.allIn((String) library.call(metadata, "dumpXML"));
        numbers.clear();
        companions.clear();
        listSeries();
        listCompanions();
    }

    private void listSeries() throws IOException {
        int count = size("getSeriesCount");
        if (count == 0 || descriptions.size() < count) {
            throw new IOException(
                    "Bio-Formats describes " + descriptions.size() + " of " + count + " images in this file.");
        }
        for (int number = 0; number < count; number++) {
            ask("setSeries", number);
            if (!(Boolean) ask("isThumbnailSeries")) {
                numbers.add(number);
            }
        }
        if (numbers.isEmpty()) {
            numbers.add(0);
        }
    }

    private void listCompanions() throws IOException {
        for (String name : (String[]) ask("getUsedFiles")) {
            Path used = Paths.get(name).toAbsolutePath();
            if (Files.isRegularFile(used) && !Files.isSameFile(used, file)) {
                companions.add(used);
            }
        }
    }

    /** The reader has one current series and position, and slices are read side by side. */
    private synchronized StoredPlane read(int number, Axes axes, int page) throws IOException {
        ask("setSeries", number);
        int slice = page / axes.channels;
        Object index = ask("getIndex", slice % axes.slices, page % axes.channels, slice / axes.slices);
        ByteBuffer data = ByteBuffer.wrap((byte[]) ask("openBytes", index))
                .order((Boolean) ask("isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        return new StoredPlane(
                data, sampleType(), size("getSizeX"), size("getSizeY"), size("getRGBChannelCount"), (Boolean)
                        ask("isInterleaved"));
    }

    /** Bio-Formats calls all of NRRD's integers unsigned. */
    private SampleType sampleType() throws IOException {
        SampleType told = TYPES[size("getPixelType")];
        boolean signed = nrrdField("type").matches("(signed |int|short).*");
        return signed ? new SampleType(SampleType.Kind.SIGNED, Byte.SIZE * told.bytes) : told;
    }

    /** Bio-Formats pads a raw NRRD that is cut short. */
    private void requireWhole(double pixelBytes) throws IOException {
        Path pixels = companions.isEmpty() ? file : companions.get(0);
        if (nrrdField("encoding").equals("raw") && Files.size(pixels) < pixelBytes) {
            throw new IOException("This NRRD file is cut short.");
        }
    }

    private String nrrdField(String key) throws IOException {
        return "NRRD".equals(ask("getFormat")) ? Objects.toString(ask("getMetadataValue", key), "") : "";
    }

    /** False colours only tint the display. */
    private ColorModel palette(SampleType stored) throws IOException {
        if (stored.bytes == 1 && (Boolean) ask("isIndexed") && !(Boolean) ask("isFalseColor")) {
            // The table is that of the plane last read.
            ask("openBytes", 0);
            byte[][] table = (byte[][]) ask("get8BitLookupTable");
            if (table != null && table.length >= 3) {
                return StreamedStack.palette(table);
            }
        }
        return LookUpTable.createGrayscaleColorModel(false);
    }

    private int size(String getter) throws IOException {
        return (Integer) ask(getter);
    }

    private Object ask(String method, Object... arguments) throws IOException {
        return library.call(reader, method, arguments);
    }
}
