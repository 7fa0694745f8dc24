package org.throughline.workflow.io.opener;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import org.throughline.workflow.io.FileInput;
import org.throughline.workflow.io.ImageFormat;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.SizeLimit;
import org.throughline.workflow.io.UnsupportedImageException;
import org.throughline.workflow.io.tiff.JpegDecoder;
import org.throughline.workflow.io.tiff.Orientation;

/** Reads PNG, JPEG, GIF and BMP by ImageJ's conventions, but throws where ImageJ shows a dialog or pads with grey. */
final class PictureFile {
    private PictureFile() {}

    static OpenImage open(Path file, ImageFormat format, SizeLimit limit) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format.name()).next();
        List<String> warnings = JpegDecoder.warningsOf(reader);
        try (FileInput input = new FileInput(file)) {
            reader.setInput(input, false, true);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            ImageReadParam stored = withoutColourManagement(reader);
            int bits = reader.getImageTypes(0).next().getColorModel().getPixelSize();
            limit.check(width, height, (long) width * height * (bits > Short.SIZE ? Math.max(bits, 32) : bits) / 8);
            if (format == ImageFormat.GIF && reader.getNumImages(true) > 1) {
                throw new UnsupportedImageException("This GIF is an animation.");
            }
            BufferedImage picture = reader.read(0, stored);
            JpegDecoder.requireWhole(warnings);
            ImagePlus image = convert(file.getFileName().toString(), picture);
            List<String> notes = new ArrayList<>();
            if (format == ImageFormat.JPEG) {
                Opener.convertGrayJpegTo8Bits(image);
                Orientation.noteOnJpeg(file).ifPresent(notes::add);
            }
            return new OpenImage(image, notes);
        } finally {
            reader.dispose();
        }
    }

    /** Asking for the file's own colour space keeps the reader from converting the values to sRGB. */
    private static ImageReadParam withoutColourManagement(ImageReader reader) throws IOException {
        ImageReadParam parameters = reader.getDefaultReadParam();
        Iterator<ImageTypeSpecifier> types = reader.getImageTypes(0);
        if (!types.hasNext()) {
            throw new UnsupportedImageException("The colour model of this picture is neither grey nor RGB.");
        }
        types.forEachRemaining(type -> {
            ColorSpace space = type.getColorModel().getColorSpace();
            if (space.getType() == ColorSpace.TYPE_RGB && !space.isCS_sRGB()) {
                parameters.setDestinationType(type);
            }
        });
        return parameters;
    }

    private static ImagePlus convert(String title, BufferedImage picture) throws UnsupportedImageException {
        ColorModel model = picture.getColorModel();
        int width = picture.getWidth();
        int height = picture.getHeight();
        if (model instanceof IndexColorModel) {
            return fromPalette(title, picture.getRaster(), (IndexColorModel) model);
        }
        int colours = model.getNumColorComponents();
        if (colours > 3) {
            throw new UnsupportedImageException("This picture is in CMYK.");
        }
        boolean deep = model.getComponentSize(0) > Byte.SIZE;
        ImageStack stack = new ImageStack(width, height);
        if (colours == 3 && !deep) {
            PixelType.Rows rows =
                    PixelType.packed(onWhite(picture, 0), onWhite(picture, 1), onWhite(picture, 2), width);
            stack.addSlice(null, PixelType.RGB.plane(width, height, rows));
        } else {
            PixelType type = deep ? PixelType.UNSIGNED_16 : PixelType.UNSIGNED_8;
            for (int band = 0; band < colours; band++) {
                stack.addSlice(null, type.plane(width, height, onWhite(picture, band)));
            }
        }
        ImagePlus image = new ImagePlus(title, stack);
        image.setDimensions(stack.getSize(), 1, 1);
        return stack.getSize() > 1 ? new CompositeImage(image, IJ.COMPOSITE) : image;
    }

    /** A band in its full range, with transparent pixels white. */
    private static PixelType.Rows onWhite(BufferedImage picture, int band) {
        ColorModel model = picture.getColorModel();
        PixelType.Rows colour = PixelType.band(picture.getRaster(), band);
        double top = (1 << model.getComponentSize(band)) - 1;
        double white = Math.max(top, 255);
        if (!model.hasAlpha() && top == white) {
            return colour;
        }
        int alphaBand = model.getNumColorComponents();
        double[] alpha = new double[picture.getWidth()];
        return (y, values) -> {
            colour.read(y, values);
            if (model.hasAlpha()) {
                PixelType.band(picture.getRaster(), alphaBand).read(y, alpha);
            }
            for (int x = 0; x < values.length; x++) {
                double opacity = model.hasAlpha() ? alpha[x] / ((1 << model.getComponentSize(alphaBand)) - 1) : 1;
                values[x] = Math.round(white * (values[x] / top * opacity + 1 - opacity));
            }
        };
    }

    private static ImagePlus fromPalette(String title, Raster indices, IndexColorModel palette) {
        int width = indices.getWidth();
        int height = indices.getHeight();
        byte[] pixels = (byte[]) PixelType.UNSIGNED_8.plane(width, height, PixelType.band(indices, 0));
        if (!palette.hasAlpha() && palette.getPixelSize() == Byte.SIZE) {
            return new ImagePlus(title, new ByteProcessor(width, height, pixels, palette));
        }
        int[] colours = new int[256];
        boolean grey = true;
        for (int i = 0; i < palette.getMapSize(); i++) {
            for (int level : new int[] {palette.getRed(i), palette.getGreen(i), palette.getBlue(i)}) {
                colours[i] = colours[i] << 8 | 255 - Math.round((255 - level) * palette.getAlpha(i) / 255f);
            }
            grey &= colours[i] == (colours[i] & 0xff) * 0x010101;
        }
        if (grey) {
            ByteProcessor levels = new ByteProcessor(width, height, pixels);
            levels.applyTable(colours);
            return new ImagePlus(title, levels);
        }
        ColorProcessor shown = new ColorProcessor(width, height);
        for (int i = 0; i < pixels.length; i++) {
            shown.set(i, 0xff000000 | colours[pixels[i] & 0xff]);
        }
        return new ImagePlus(title, shown);
    }
}
