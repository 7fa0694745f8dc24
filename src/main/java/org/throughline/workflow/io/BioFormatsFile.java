package org.throughline.workflow.io;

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
import java.util.stream.Collectors;

/** A file of a format that only Bio-Formats knows, held to the conventions of our own readers. */
final class BioFormatsFile implements ImageContainer {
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
    private final List<OmeDescription> descriptions;
    /** Bio-Formats' numbers of the series that are no previews. */
    private final List<Integer> numbers = new ArrayList<>();

    private final List<Path> companions = new ArrayList<>();

    BioFormatsFile(BioFormats library, Path file) throws IOException {
        this.library = library;
        this.file = file.toAbsolutePath();
        reader = library.create(BioFormats.READER);
        try {
            Object metadata = library.callStatic("loci.formats.MetadataTools", "createOMEXMLMetadata");
            ask("setMetadataStore", metadata);
            ask("setGroupFiles", false);
            // Flattened, every level of a pyramid would be a series.
            ask("setFlattenedResolutions", false);
            ask("setId", this.file.toString());
            descriptions = OmeDescription.allIn((String) library.call(metadata, "dumpXML"));
            listSeries();
            listCompanions();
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
        descriptions.get(number).calibrate(image.getLocalCalibration());
        forgetScreenResolution(image.getLocalCalibration());
        List<String> notes = colour && samples > 3
                ? Collections.singletonList("The fourth value of each pixel was taken for transparency and left out.")
                : Collections.emptyList();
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
        return "NRRD".equals(ask("getFormat")) ? String.valueOf(ask("getMetadataValue", key)) : "";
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

    /** Bio-Formats makes a size in microns even of the dpi that programs write when they know none. */
    private static void forgetScreenResolution(Calibration calibration) {
        double micronsAnInch = 25_400;
        if (Math.abs(calibration.pixelWidth * TiffCalibration.SCREEN_DPI / micronsAnInch - 1) < 1e-5) {
            calibration.pixelWidth = 1;
            calibration.pixelHeight = 1;
            calibration.setUnit(null);
            calibration.setYUnit(null);
        }
    }

    private int size(String getter) throws IOException {
        return (Integer) ask(getter);
    }

    private Object ask(String method, Object... arguments) throws IOException {
        return library.call(reader, method, arguments);
    }
}
