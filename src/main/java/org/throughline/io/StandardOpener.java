package org.throughline.io;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.plugin.DICOM;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.IIOException;

/** Opens the common formats by their content: TIFF, PNG, JPEG, GIF, BMP, DICOM, PGM and FITS. */
public final class StandardOpener implements ImageOpener {
    private final PageDecoder tiffDecoder;

    /** An opener that leaves compressed, tiled and unusual TIFF pages to this decoder. */
    public StandardOpener(PageDecoder tiffDecoder) {
        this.tiffDecoder = tiffDecoder;
    }

    @Override
    public OpenImage open(Path file, SizeLimit limit) throws IOException {
        ImageFormat format = ImageFormat.of(file);
        try {
            switch (format) {
                case TIFF:
                    return new TiffFile(file, tiffDecoder).open(limit);
                case DICOM:
                    return new DicomFile(file).open(limit);
                case NETPBM:
                case FITS:
                    return openWithImageJ(file, limit);
                case OTHER:
                    throw new UnsupportedImageException(
                            "This is not a TIFF, PNG, JPEG, GIF, BMP, DICOM, PGM or FITS image.");
                default:
                    return PictureFile.open(file, format, limit);
            }
        } catch (EOFException | IIOException | RuntimeException damage) {
            // Decoders answer damaged data with all kinds of runtime exception.
            if (damage.getCause() instanceof OutOfMemoryError) {
                throw (OutOfMemoryError) damage.getCause();
            }
            String detail = damage instanceof IIOException ? " (" + damage.getMessage() + ")" : "";
            throw new IOException("This " + format + " file is cut short or damaged" + detail + ".", damage);
        }
    }

    private static OpenImage openWithImageJ(Path file, SizeLimit limit) throws IOException {
        boolean redirecting = IJ.redirectingErrorMessages();
        IJ.redirectErrorMessages(true);
        ImagePlus image;
        try {
            image = new Opener().openImage(file.toAbsolutePath().toString());
        } finally {
            IJ.redirectErrorMessages(redirecting);
        }
        if (image == null) {
            throw new EOFException();
        }
        long bytes = (long) image.getWidth() * image.getHeight() * image.getStackSize() * image.getBitDepth() / 8;
        FileInfo stored = image.getOriginalFileInfo();
        if ((stored == null ? 0 : stored.getOffset()) + bytes > Files.size(file)) {
            throw new EOFException();
        }
        limit.check(image.getWidth(), image.getHeight(), bytes);
        return new OpenImage(image);
    }
}
