package org.throughline.workflow.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.tools.ToolProvider;
import org.throughline.workflow.io.bioformats.BioFormats;
import org.throughline.workflow.io.bioformats.BioFormatsDecoder;
import org.throughline.workflow.io.opener.ImageJOpener;
import org.throughline.workflow.io.tiff.PageDecoder;

/**
 * Bio-Formats is not on Maven Central, so the classes in {@code loci} take its place, with its names and habits. The
 * one by which the plugin knows it is made here, so that all other tests see a plain ImageJ.
 */
public final class BioFormatsStandIn {
    /** The names of the classes that were asked for. */
    static final Set<String> ASKED = ConcurrentHashMap.newKeySet();

    private static final ClassLoader PLUGINS = plugins();

    private BioFormatsStandIn() {}

    /** The opener of Process Folder in Fiji. */
    public static ImageOpener opener() {
        return new ImageJOpener(PLUGINS);
    }

    /** What that opener would give for a TIFF page if ImageJ could decode none. */
    public static PageDecoder decoder() {
        return new BioFormatsDecoder(BioFormats.in(PLUGINS).orElseThrow());
    }

    private static ClassLoader plugins() {
        try {
            Path folder = Files.createDirectories(Path.of("target", "bio-formats-stand-in"));
            Path source = Files.writeString(
                    folder.resolve("ImageReader.java"),
                    "package loci.formats; public class ImageReader extends StandInReader {}");
            String[] arguments = {"-proc:none", "-d", folder.toString(), source.toString()};
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .isZero();
            return new URLClassLoader(new URL[] {folder.toUri().toURL()}, BioFormatsStandIn.class.getClassLoader()) {
                @Override
                public Class<?> loadClass(String name) throws ClassNotFoundException {
                    ASKED.add(name);
                    return super.loadClass(name);
                }
            };
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}
