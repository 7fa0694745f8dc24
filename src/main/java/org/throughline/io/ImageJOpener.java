package org.throughline.io;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The opener inside ImageJ and Fiji: ImageJ's decoders first, and for what they cannot read, Fiji's Bio-Formats. */
public final class ImageJOpener implements ImageOpener {
    private final ImageOpener standard = new StandardOpener(new ImageJDecoder());
    private final Optional<BioFormats> bioFormats;

    /** An opener that looks for Bio-Formats among ImageJ's plugins. */
    public ImageJOpener() {
        this(IJ.getClassLoader());
    }

    ImageJOpener(ClassLoader plugins) {
        bioFormats = BioFormats.in(plugins);
    }

    @Override
    public OpenImage open(Path file, SizeLimit limit) throws IOException {
        try {
            return standard.open(file, limit);
        } catch (UnsupportedImageException unsupported) {
            if (bioFormats.isPresent()) {
                return bioFormats.get().open(file, limit);
            }
            String others = ImageFormat.of(file) == ImageFormat.TIFF ? "Throughline's command line or " : "";
            throw new IOException(
                    unsupported.getMessage() + " Try " + others + "Fiji, which has Bio-Formats.", unsupported);
        }
    }
}
