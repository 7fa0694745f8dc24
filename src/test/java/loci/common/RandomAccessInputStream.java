package loci.common;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Part of the stand-in for Bio-Formats; see {@code BioFormatsStandIn}. */
public class RandomAccessInputStream extends ByteArrayInputStream {
    public RandomAccessInputStream(String file) throws IOException {
        super(Files.readAllBytes(Path.of(file)));
    }
}
