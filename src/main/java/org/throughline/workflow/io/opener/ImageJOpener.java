package org.throughline.workflow.io.opener;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.ImageFormat;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.UnsupportedImageException;
import org.throughline.workflow.io.bioformats.BioFormats;
import org.throughline.workflow.io.bioformats.BioFormatsDecoder;
import org.throughline.workflow.io.bioformats.BioFormatsFile;
import org.throughline.workflow.io.dicom.FrameDecoder;
import org.throughline.workflow.io.tiff.ImageJDecoder;
import org.throughline.workflow.io.tiff.TiffPage;

/** The opener inside ImageJ and Fiji: ImageJ's decoders first, and for what they cannot read, Fiji's Bio-Formats. */
public final class ImageJOpener implements ImageOpener {
    private final Optional<BioFormats> bioFormats;
    private final ImageOpener standard;

    /** An opener that looks for Bio-Formats among ImageJ's plugins. */
    public ImageJOpener() {
        this(IJ.getClassLoader());
    }

    public ImageJOpener(ClassLoader plugins) {
        bioFormats = BioFormats.in(plugins);
        FrameDecoder frames =
                bioFormats.<FrameDecoder>map(BioFormatsDecoder::new).orElse(FrameDecoder.NONE);
        standard = new StandardOpener(this::decode, frames, this::readOtherwise);
    }

    @Override
    public ImageContainer read(Path file) throws IOException {
        return standard.read(file);
    }

    @Override
    public boolean takes(Path file) {
        return standard.takes(file) || bioFormats.isPresent() && ImageFormat.isImageForBioFormats(file);
    }

    private Object decode(TiffPage page, int sample) throws IOException {
        try {
            return new ImageJDecoder().decode(page, sample);
        } catch (UnsupportedImageException unsupported) {
            return new BioFormatsDecoder(bioFormats.orElseThrow(() -> unsupported)).decode(page, sample);
        }
    }

    private ImageContainer readOtherwise(Path file, UnsupportedImageException cause) throws IOException {
        ImageFormat format = ImageFormat.of(file);
        if (!bioFormats.isPresent()) {
            String others = format == ImageFormat.TIFF ? "Throughline's command line or " : "";
            throw new IOException(cause.getMessage() + " Try " + others + "Fiji, which has Bio-Formats.", cause);
        }
        if (format == ImageFormat.DICOM) {
            // Bio-Formats' reader would drop the rescale and turn MONOCHROME1 over.
            throw cause;
        }
        return new BioFormatsFile(bioFormats.get(), file);
    }
}
