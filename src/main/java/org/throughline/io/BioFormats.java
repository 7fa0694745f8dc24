package org.throughline.io;

import ij.ImagePlus;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Optional;

/** Fiji's Bio-Formats importer, reached by name so that the plugin also runs without it. */
final class BioFormats implements ImageOpener {
    private final Class<?> importer;
    private final Class<?> optionsType;

    private BioFormats(ClassLoader plugins) throws ClassNotFoundException {
        importer = Class.forName("loci.plugins.BF", false, plugins);
        optionsType = Class.forName("loci.plugins.in.ImporterOptions", false, plugins);
    }

    static Optional<BioFormats> in(ClassLoader plugins) {
        try {
            return Optional.of(new BioFormats(plugins));
        } catch (ClassNotFoundException absent) {
            return Optional.empty();
        }
    }

    @Override
    public OpenImage open(Path file, SizeLimit limit) throws IOException {
        ImagePlus[] series = importAll(file);
        try {
            if (series == null || series.length != 1) {
                throw new IOException("Bio-Formats finds " + (series == null ? 0 : series.length)
                        + " images (series) in this file. Save each as a file of its own.");
            }
            ImagePlus image = series[0];
            limit.check(image.getWidth(), image.getHeight(), (long) image.getSizeInBytes() / image.getStackSize());
            return new OpenImage(image);
        } catch (IOException refused) {
            for (int i = 0; series != null && i < series.length; i++) {
                series[i].close();
            }
            throw refused;
        }
    }

    private ImagePlus[] importAll(Path file) throws IOException {
        try {
            Object options = optionsType.getConstructor().newInstance();
            set(options, "setId", file.toAbsolutePath().toString());
            // The options start as the user last left them in the importer's dialog.
            set(options, "setStackFormat", "Hyperstack");
            set(options, "setStackOrder", "XYCZT");
            set(options, "setColorMode", "Default");
            for (String on : "Quiet Windowless Virtual OpenAllSeries UngroupFiles".split(" ")) {
                optionsType.getMethod("set" + on, boolean.class).invoke(options, true);
            }
            for (String off : ("GroupFiles Concatenate Crop SpecifyRanges SwapDimensions SplitChannels SplitFocalPlanes"
                            + " SplitTimepoints ShowMetadata ShowOMEXML ShowROIs StitchTiles")
                    .split(" ")) {
                optionsType.getMethod("set" + off, boolean.class).invoke(options, false);
            }
            return (ImagePlus[])
                    importer.getMethod("openImagePlus", optionsType).invoke(null, options);
        } catch (InvocationTargetException failure) {
            throw new IOException(
                    "Bio-Formats cannot read this file: " + failure.getCause().getMessage(), failure);
        } catch (ReflectiveOperationException | LinkageError mismatch) {
            throw new IOException("This version of Bio-Formats cannot be used: " + mismatch, mismatch);
        }
    }

    private void set(Object options, String setter, String value) throws ReflectiveOperationException {
        optionsType.getMethod(setter, String.class).invoke(options, value);
    }
}
