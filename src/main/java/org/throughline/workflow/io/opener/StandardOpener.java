package org.throughline.workflow.io.opener;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.plugin.DICOM;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.imageio.IIOException;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.ImageFormat;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.SizeLimit;
import org.throughline.workflow.io.UnsupportedImageException;
import org.throughline.workflow.io.dicom.DicomFile;
import org.throughline.workflow.io.dicom.FrameDecoder;
import org.throughline.workflow.io.tiff.PageDecoder;
import org.throughline.workflow.io.tiff.TiffFile;

/**
 * Opens the common formats by their content: TIFF, PNG, JPEG, GIF, BMP, DICOM, PGM and FITS. What the pixels mean is
 * decided here for every host, so that a file gives one result; a host only lends decoders of compressed pixels.
 */
public final class StandardOpener implements ImageOpener {
    /** What a host does about a file that this opener cannot read. */
    public interface Fallback {
        /** Reads the file in another way, or throws the cause with a way round. */
        ImageContainer read(Path file, UnsupportedImageException cause) throws IOException;
    }

    private final PageDecoder tiffDecoder;
    private final FrameDecoder dicomDecoder;
    private final Fallback fallback;

    /** An opener that leaves compressed, tiled and unusual TIFF pages to this decoder. */
    public StandardOpener(PageDecoder tiffDecoder, Fallback fallback) {
        this(tiffDecoder, FrameDecoder.NONE, fallback);
    }

    public StandardOpener(PageDecoder tiffDecoder, FrameDecoder dicomDecoder, Fallback fallback) {
        this.tiffDecoder = tiffDecoder;
        this.dicomDecoder = dicomDecoder;
        this.fallback = fallback;
    }

    @Override
    public ImageContainer read(Path file) throws IOException {
        ImageFormat format = ImageFormat.of(file);
        try {
            return guarded(containerOf(file, format), file, format);
        } catch (UnsupportedImageException unsupported) {
            return fallback.read(file, unsupported);
        } catch (EOFException | RuntimeException damage) {
            throw damaged(format, damage);
        }
    }

    private ImageContainer containerOf(Path file, ImageFormat format) throws IOException {
        switch (format) {
            case TIFF:
                return new TiffFile(file, tiffDecoder);
            case DICOM:
                return new DicomFile(file, dicomDecoder);
            case NETPBM:
            case FITS:
                return (series, limit) -> openWithImageJ(file, limit);
            case OTHER:
                throw new UnsupportedImageException(
                        "This is not a TIFF, PNG, JPEG, GIF, BMP, DICOM, PGM or FITS image.");
            default:
                return (series, limit) -> PictureFile.open(file, format, limit);
        }
    }

    /** Much shows only once pixels are decoded. */
    private ImageContainer guarded(ImageContainer container, Path file, ImageFormat format) {
        return new ImageContainer() {
            @Override
            public List<String> seriesNames() {
                return container.seriesNames();
            }

            @Override
            public List<Path> companions() {
                return container.companions();
            }

            @Override
            public Optional<Path> firstPart() {
                return container.firstPart();
            }

            @Override
            public OpenImage open(int series, SizeLimit limit) throws IOException {
                try {
                    return container.open(series, limit);
                } catch (UnsupportedImageException unsupported) {
                    return OpenImage.onlyOneIn(fallback.read(file, unsupported), limit);
                } catch (EOFException | IIOException | RuntimeException damage) {
                    throw damaged(format, damage);
                }
            }
        };
    }

    /** Decoders answer damaged data with all kinds of runtime exception. */
    private static IOException damaged(ImageFormat format, Exception damage) {
        if (damage.getCause() instanceof OutOfMemoryError) {
            throw (OutOfMemoryError) damage.getCause();
        }
        String detail = damage instanceof IIOException ? " (" + damage.getMessage() + ")" : "";
        return new IOException("This " + format + " file is cut short or damaged" + detail + ".", damage);
    }

    private static OpenImage openWithImageJ(Path file, SizeLimit limit) throws IOException {
        ImagePlus image = openQuietly(file);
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

    /** One at a time, since the switch for error dialogs is global. */
    private static synchronized ImagePlus openQuietly(Path file) {
        boolean redirecting = IJ.redirectingErrorMessages();
        IJ.redirectErrorMessages(true);
        try {
            return new Opener().openImage(file.toAbsolutePath().toString());
        } finally {
            IJ.redirectErrorMessages(redirecting);
        }
    }
}
