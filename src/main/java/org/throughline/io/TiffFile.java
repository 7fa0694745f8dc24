package org.throughline.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.LookUpTable;
import ij.io.FileInfo;
import ij.io.TiffDecoder;
import ij.measure.Calibration;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Makes a streamed, calibrated hyperstack of the pages of a TIFF file. */
final class TiffFile {
    private static final int THUMBNAIL_OR_MASK = 0b101;
    private static final int INCH = 2;
    private static final int CENTIMETRE = 3;
    private static final int SCREEN_DPI = 72;

    private final Path file;
    private final PageDecoder decoder;
    private final List<String> notes = new ArrayList<>();
    private final List<Long> directoryOffsets = new ArrayList<>();

    TiffFile(Path file, PageDecoder decoder) {
        this.file = file;
        this.decoder = decoder;
    }

    OpenImage open(SizeLimit limit) throws IOException {
        try (FileInput input = new FileInput(file)) {
            TiffDirectory start = TiffDirectory.first(input);
            if (start.count(TiffTag.ZEISS_LSM) > 0) {
                throw new UnsupportedImageException("This is a Zeiss LSM file.");
            }
            String description = start.text(TiffTag.DESCRIPTION);
            TiffDirectory first = listPages(start, input.size());
            TiffPage page = new TiffPage(file, first);
            limit.check(
                    page.width(),
                    page.height(),
                    (long) page.width() * page.height() * page.type().bytes());
            ImageJDescription imageJ = new ImageJDescription(description);
            Optional<OmeDescription> ome = OmeDescription.isOme(description)
                    ? Optional.of(
                            new OmeDescription(description, file.getFileName().toString()))
                    : Optional.empty();
            int pages = countPages(first, imageJ, input.size());
            Axes axes = ome.isPresent() ? omeAxes(ome.get(), pages, page.samples) : imageJ.axes(pages);
            ImagePlus image = assemble(page, axes, lut(first, page));
            calibrate(image, first, page.type());
            if (imageJ.isPresent()) {
                imageJ.calibrate(image.getLocalCalibration(), page.type());
            }
            preferMicrometres(image.getLocalCalibration(), imageJ.isPresent() ? 1e-4 : 1e-3);
            ome.ifPresent(xml -> xml.calibrate(image.getLocalCalibration()));
            if (imageJ.isIndexedColour()) {
                image.setTypeToColor256();
            }
            Orientation.note(first).ifPresent(notes::add);
            boolean composite = image.getNChannels() > 1
                    && page.type() != PixelType.RGB
                    && (imageJ.isPresent() || page.photometric != TiffPage.WHITE_IS_ZERO);
            if (composite && imageJ.isPresent() && !page.isBigTiff()) {
                attachChannelLuts(image);
            }
            return new OpenImage(composite ? new CompositeImage(image, imageJ.displayMode()) : image, notes);
        }
    }

    /** Lists the full-size pages, and returns the first of them. */
    private TiffDirectory listPages(TiffDirectory start, long fileSize) throws IOException {
        Set<Long> visited = new HashSet<>();
        TiffPage model = null;
        int smaller = 0;
        for (long offset = start.offset; offset != 0; ) {
            if (!visited.add(offset)) {
                throw new EOFException();
            }
            TiffDirectory directory = start.at(offset);
            offset = directory.nextOffset;
            boolean onlyPage = model == null && offset == 0;
            if (!onlyPage && (directory.integer(TiffTag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK) != 0) {
                continue;
            }
            TiffPage page = new TiffPage(file, directory);
            model = model == null ? page : model;
            if (page.isLike(model)) {
                page.requireWithin(fileSize);
                directoryOffsets.add(directory.offset);
            } else if (page.width() < model.width() && page.height() < model.height()) {
                smaller++;
            } else {
                throw new UnsupportedImageException("The pages of this TIFF differ in size or pixel type.");
            }
        }
        if (smaller > 0) {
            notes.add("Pages smaller than the first were taken for previews and left out: " + smaller + ".");
        }
        return start.at(directoryOffsets.get(0));
    }

    /** ImageJ's stacks past 4 GB and MetaMorph's have one directory, and their planes follow each other. */
    private int countPages(TiffDirectory first, ImageJDescription imageJ, long fileSize) throws IOException {
        TiffPage page = new TiffPage(file, first);
        int promised = (int) Math.max(imageJ.planes() / page.channels(), first.count(TiffTag.METAMORPH_PLANES));
        if (promised <= directoryOffsets.size()) {
            return directoryOffsets.size();
        }
        if (directoryOffsets.size() > 1 || !page.isContiguous() || !ImageJDecoder.isPlain(page)) {
            throw new UnsupportedImageException(
                    "This TIFF announces " + promised + " planes but lists only " + directoryOffsets.size() + ".");
        }
        page.advance(promised - 1);
        page.requireWithin(fileSize);
        return promised;
    }

    private Axes omeAxes(OmeDescription ome, int pages, int samples) {
        return ome.axes(pages, samples).orElseGet(() -> {
            notes.add(
                    "This OME-TIFF holds only part of its data set, so its pages were read as slices of one channel.");
            return Axes.inOrder(1, pages, 1);
        });
    }

    private ImagePlus assemble(TiffPage page, Axes axes, ColorModel lut) throws IOException {
        int samples = page.channels();
        StreamedStack stack = new StreamedStack(
                page.width(),
                page.height(),
                axes.pages.length * samples,
                lut,
                plane -> read(axes.pages[plane / samples], plane % samples));
        ImagePlus image = new ImagePlus(file.getFileName().toString(), stack);
        image.setDimensions(axes.channels * samples, axes.slices, axes.frames);
        image.setOpenAsHyperStack(image.getNDimensions() > 3);
        return image;
    }

    private Object read(int index, int sample) throws IOException {
        boolean listed = index < directoryOffsets.size();
        TiffPage page;
        try (FileInput input = new FileInput(file)) {
            page = new TiffPage(file, TiffDirectory.first(input).at(directoryOffsets.get(listed ? index : 0)));
            page.advance(listed ? 0 : index);
            page.requireWithin(input.size());
        }
        return (ImageJDecoder.isPlain(page) ? new ImageJDecoder() : decoder).decode(page, sample);
    }

    private static ColorModel lut(TiffDirectory directory, TiffPage page) throws IOException {
        long[] map = directory.integers(TiffTag.COLOR_MAP);
        int size = map.length / 3;
        byte[][] colours = new byte[3][256];
        int brightest = 0;
        for (int i = 0; size <= 256 && i < 3 * size; i++) {
            colours[i / size][i % size] = (byte) (map[i] >> 8);
            brightest |= (int) map[i] >> 8;
        }
        return brightest == 0
                ? LookUpTable.createGrayscaleColorModel(page.photometric == TiffPage.WHITE_IS_ZERO)
                : new IndexColorModel(8, 256, colours[0], colours[1], colours[2]);
    }

    private static void calibrate(ImagePlus image, TiffDirectory directory, PixelType type) throws IOException {
        Calibration calibration = image.getLocalCalibration();
        if (type == PixelType.SIGNED_16) {
            calibration.setSigned16BitCalibration();
        }
        double across = directory.ratio(TiffTag.X_RESOLUTION);
        double down = directory.ratio(TiffTag.Y_RESOLUTION);
        int unit = directory.integer(TiffTag.RESOLUTION_UNIT, 0);
        boolean known = across > 0 && Double.isFinite(across) && unit != 0;
        // 72 dpi is what programs write when they know no size, and ImageJ takes it so too.
        if (known && !(unit == INCH && across == SCREEN_DPI)) {
            calibration.pixelWidth = 1 / across;
            calibration.pixelHeight = down > 0 && Double.isFinite(down) ? 1 / down : 1 / across;
            calibration.setUnit(unit == INCH ? "inch" : unit == CENTIMETRE ? "cm" : null);
        }
    }

    /** As ImageJ does when it opens a file with tiny pixels. */
    private static void preferMicrometres(Calibration calibration, double upToCentimetres) {
        if (calibration.getUnit().equals("cm") && calibration.pixelWidth <= upToCentimetres) {
            calibration.pixelWidth *= 1e4;
            calibration.pixelHeight *= 1e4;
            calibration.pixelDepth *= calibration.pixelDepth == 1 ? 1 : 1e4;
            calibration.setUnit("um");
        }
    }

    /** The channels' lookup tables lie in a private tag that only ImageJ's decoder knows. */
    private void attachChannelLuts(ImagePlus image) {
        File whole = file.toAbsolutePath().toFile();
        try {
            FileInfo[] pages = new TiffDecoder(whole.getParent() + File.separator, whole.getName()).getTiffInfo();
            image.setFileInfo(pages == null ? null : pages[0]);
        } catch (IOException unknownToImageJ) {
            notes.add("The channels' lookup tables could not be read, so none counts as inverted.");
        }
    }
}
