package org.throughline.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.throughline.io.ImageOpener;
import org.throughline.io.OpenImage;
import org.throughline.io.SizeLimit;
import org.throughline.io.StandardOpener;
import org.throughline.io.UnsupportedImageException;

/** The command line's opener: it has a full TIFF library, but no Bio-Formats to fall back on. */
final class CommandLineOpener implements ImageOpener {
    // Made anew for each page, so that a run on plain files never loads the library.
    private final ImageOpener standard =
            new StandardOpener((page, sample) -> new TwelveMonkeysDecoder().decode(page, sample));

    @Override
    public OpenImage open(Path file, SizeLimit limit) throws IOException {
        try {
            return standard.open(file, limit);
        } catch (UnsupportedImageException unsupported) {
            throw new IOException(
                    unsupported.getMessage() + " If Fiji opens the file, save it there as TIFF.", unsupported);
        }
    }
}
