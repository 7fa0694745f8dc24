package loci.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Stands in for {@code ImageReader}. After a first line that names the format, its files have a line of {@code
 * key=value} words for each series; in a value, {@code _} is a space.
 * Every plane shows a bright column at {@link #column}.
 */
public class StandInReader {
    /** How many readers hold a file. */
    public static final AtomicInteger OPEN = new AtomicInteger();

    private static final int[] BYTES = {1, 1, 2, 2, 4, 4, 4, 8};

    private final List<Map<String, String>> all = new ArrayList<>();
    private MetadataTools.Store store = new MetadataTools.Store();
    private Map<String, String> current;
    private boolean flattened = true;
    private boolean grouped = true;
    private boolean planeRead;
    private String format;
    private Path file;

    /** Where the line lies, which differs for every plane and sample. */
    public static int column(int channel, int z, int t) {
        return 4 + channel + 5 * z + 15 * t;
    }

    public void setMetadataStore(MetadataTools.Store metadata) {
        store = metadata;
    }

    public void setGroupFiles(boolean group) {
        grouped = group;
    }

    public void setFlattenedResolutions(boolean flatten) {
        flattened = flatten;
    }

    public void setId(String path) throws IOException {
        OPEN.incrementAndGet();
        file = Path.of(path);
        List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        format = lines.get(0);
        if (lines.size() < 2 || !lines.get(1).contains("=")) {
            throw new IOException("Unknown file format");
        }
        all.clear();
        // Read by itself, a CZI that lacks planes loses its positions.
        boolean merged = !grouped && format.equals("CZI") && lines.stream().anyMatch(line -> line.contains("taken="));
        for (String line : lines.subList(1, merged ? 2 : lines.size())) {
            current = new HashMap<>();
            Stream.of(line.split(" "))
                    .forEach(word ->
                            current.put(word.split("=")[0].replace('_', ' '), word.split("=")[1].replace('_', ' ')));
            for (int level = 0; level < (flattened ? number("levels", 1) : 1); level++) {
                all.add(current);
                store.images += described();
            }
        }
        setSeries(0);
    }

    /** An NRRD's first spacing becomes microns, whatever its unit. */
    private String described() {
        String microns = current.getOrDefault(
                "microns", current.getOrDefault("spacings", "0").split(" ")[0]);
        StringBuilder planes = new StringBuilder();
        String[] stamps = current.getOrDefault("stamps", "").split(",");
        for (int t = 0; current.containsKey("stamps") && t < stamps.length; t++) {
            planes.append("<Plane TheC='0' TheZ='0' TheT='%d' DeltaT='%s'/>".formatted(t, stamps[t]));
        }
        return "<Image Name='%s'><Pixels PhysicalSizeX='%s' TimeIncrement='%s'>%s</Pixels></Image>"
                .formatted(current.getOrDefault("name", ""), microns, current.getOrDefault("asked", "0"), planes);
    }

    public String getFormat() {
        return format;
    }

    public Object getMetadataValue(String key) {
        return current.get(key);
    }

    public String[] getUsedFiles() {
        return Stream.of(
                        file,
                        file.resolveSibling(current.getOrDefault(
                                grouped && current.containsKey("part") ? "part" : "beside", "" + file.getFileName())))
                .map(Path::toString)
                .distinct()
                .toArray(String[]::new);
    }

    public int getSeriesCount() {
        return all.size();
    }

    public void setSeries(int series) {
        current = all.get(series);
    }

    public boolean isThumbnailSeries() {
        return current.containsKey("thumbnail");
    }

    public int getSizeX() {
        return 40;
    }

    public int getSizeY() {
        return 30;
    }

    public int getSizeZ() {
        return number("z", 1);
    }

    public int getSizeT() {
        return number("t", 1);
    }

    public int getEffectiveSizeC() {
        return number("c", 1);
    }

    public int getRGBChannelCount() {
        return number("samples", 1);
    }

    public int getPixelType() {
        return number("pixels", 1);
    }

    public boolean isLittleEndian() {
        return false;
    }

    public boolean isInterleaved() {
        return current.containsKey("interleaved");
    }

    public boolean isIndexed() {
        return current.containsKey("lut");
    }

    public boolean isFalseColor() {
        return "false".equals(current.get("lut"));
    }

    public byte[][] get8BitLookupTable() {
        byte[][] table = new byte[3][256];
        table[1][200] = (byte) 255;
        return planeRead ? table : null;
    }

    /** Time changes fastest, unlike in ImageJ. */
    public int getIndex(int z, int c, int t) {
        return t + getSizeT() * (z + getSizeZ() * c);
    }

    /** The line's bytes are all 200, on a ground of zeros. A plane that was never taken is blank. */
    public byte[] openBytes(int index) throws IOException {
        if (current.containsKey("broken")) {
            throw new IOException("Invalid block");
        }
        planeRead = true;
        int samples = getRGBChannelCount();
        int bytes = BYTES[getPixelType()];
        int pixels = getSizeX() * getSizeY();
        byte[] plane = new byte[pixels * samples * bytes];
        for (int i = 0; i < getSizeY() * samples && index % getSizeT() < number("taken", getSizeT()); i++) {
            int channel = index / getSizeT() / getSizeZ() * samples + i % samples;
            int pixel = i / samples * getSizeX() + column(channel, index / getSizeT() % getSizeZ(), index % getSizeT());
            int at = bytes * (isInterleaved() ? pixel * samples + i % samples : i % samples * pixels + pixel);
            Arrays.fill(plane, at, at + bytes, (byte) 200);
        }
        return plane;
    }

    public void close() {
        OPEN.addAndGet(file == null ? 0 : -1);
        file = null;
    }

    private int number(String key, int absent) {
        return Integer.parseInt(current.getOrDefault(key, String.valueOf(absent)));
    }
}
