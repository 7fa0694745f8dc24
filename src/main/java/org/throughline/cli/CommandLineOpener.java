package org.throughline.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.opener.StandardOpener;

/** The command line's opener: it has a full TIFF library, but no Bio-Formats to fall back on. */
final class CommandLineOpener implements ImageOpener {
    // Made anew for each page, so that a run on plain files never loads the library.
    private final ImageOpener standard =
            new StandardOpener((page, sample) -> new TwelveMonkeysDecoder().decode(page, sample), (file, cause) -> {
                throw new IOException(cause.getMessage() + " If Fiji opens the file, save it there as TIFF.", cause);
            });

    @Override
    public ImageContainer read(Path file) throws IOException {
        return standard.read(file);
    }
}
