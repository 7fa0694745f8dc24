package org.throughline.workflow.io;

import ij.ImagePlus;
import ij.LookUpTable;
import ij.io.FileInfo;
import ij.io.TiffDecoder;
import java.awt.image.ColorModel;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.imageio.IIOException;

/** Makes a streamed, calibrated hyperstack of alike pages of a TIFF file. */
final class TiffSeries {
    static final String PARTIAL =
            "This OME-TIFF holds only part of its data set, so its pages were read as slices of one channel.";

    /** The first page. */
    final TiffPage model;

    private final List<Long> directoryOffsets = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private ImageJDescription imageJ = ImageJDescription.NONE;
    private Optional<OmeDescription> ome = Optional.empty();
    private Optional<Axes> omeAxes = Optional.empty();

    TiffSeries(TiffPage model) {
        this.model = model;
    }

    void add(TiffPage page, long fileSize) throws IOException {
        if (!page.isLike(model)) {
            throw new IOException("The pages of one image in this TIFF differ in size or pixel type.");
        }
        page.requireWithin(fileSize);
        directoryOffsets.add(page.directoryOffset());
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    void describe(ImageJDescription description) {
        imageJ = description;
    }

    /** Without axes, some planes lie in other files or are missing. */
    void describe(OmeDescription description, Optional<Axes> axes) {
        ome = Optional.of(description);
        omeAxes = axes;
        if (!axes.isPresent()) {
            note(PARTIAL);
        }
    }

    String name() {
        return ome.map(OmeDescription::name).orElse("");
    }

    OpenImage open(PageDecoder decoder, SizeLimit limit) throws IOException {
        PixelType type = model.type();
        limit.check(model.width(), model.height(), (long) model.width() * model.height() * type.bytes());
        try (FileInput input = new FileInput(model.file())) {
            TiffDirectory first = TiffDirectory.first(input).at(model.directoryOffset());
            int pages = countPages(first, input.size());
            ImagePlus image = StreamedStack.image(
                    model.file(),
                    new StreamedStack.Format(model.width(), model.height(), type, model.channels(), lut(first)),
                    omeAxes.orElseGet(() -> imageJ.axes(pages, model.samples)),
                    (page, sample) -> read(page, sample, decoder));
            TiffCalibration.apply(image.getLocalCalibration(), first, imageJ, type);
            ome.ifPresent(xml -> xml.calibrate(image.getLocalCalibration()));
            if (imageJ.isIndexedColour()) {
                image.setTypeToColor256();
            }
            Orientation.note(first).ifPresent(notes::add);
            if (image.getNChannels() > 1 && first.count(TiffTag.IMAGEJ_DATA) > 0 && !model.isBigTiff()) {
                attachChannelLuts(image);
            }
            boolean inverted = !imageJ.isPresent() && model.photometric == TiffPage.WHITE_IS_ZERO;
            return new OpenImage(
                    inverted ? image : StreamedStack.withChannelColours(image, imageJ.displayMode()),
                    new ArrayList<>(notes));
        }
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

    private Object read(int index, int sample, PageDecoder decoder) throws IOException {
        boolean listed = index < directoryOffsets.size();
        TiffPage page;
        try (FileInput input = new FileInput(model.file())) {
            page = new TiffPage(model.file(), TiffDirectory.first(input).at(directoryOffsets.get(listed ? index : 0)));
            page.advance(listed ? 0 : index);
            page.requireWithin(input.size());
        }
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

    /** The channels' lookup tables lie in a private tag that only ImageJ's decoder knows. */
    private void attachChannelLuts(ImagePlus image) {
        File whole = model.file().toAbsolutePath().toFile();
        try {
            FileInfo[] pages = new TiffDecoder(whole.getParent() + File.separator, whole.getName()).getTiffInfo();
            image.setFileInfo(pages == null ? null : pages[0]);
        } catch (IOException unknownToImageJ) {
            note("The channels' lookup tables could not be read, so none counts as inverted.");
        }
    }
}
