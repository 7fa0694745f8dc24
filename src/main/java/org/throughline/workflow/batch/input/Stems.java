package org.throughline.workflow.batch.input;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.throughline.workflow.batch.folder.Checksum;

/** Makes relative paths of image names that are valid and distinct on every file system, also one that ignores case. */
public final class Stems {
    /** Leaves room for suffixes within the usual 255 bytes. */
    private static final int MOST_BYTES = 200;

    private static final int KEPT_LETTERS = 40;

    /** Windows takes these for devices, whatever extension follows. */
    private static final Pattern DEVICE = Pattern.compile(
            "^(CON|CONIN\\$|CONOUT\\$|PRN|AUX|NUL|(COM|LPT)[0-9\u00B9\u00B2\u00B3])(?= *(\\.|$))",
            Pattern.CASE_INSENSITIVE);

    private final Set<String> taken = new HashSet<>();

    /** A stem unlike all that this object gave before. */
    public String next(String name) {
        String stem = of(name);
        String distinct = stem;
        for (int n = 2; !taken.add(NamePattern.composed(distinct).toLowerCase(Locale.ROOT)); n++) {
            distinct = stem + "~" + n;
        }
        return distinct;
    }

    private static String of(String name) {
        StringJoiner stem = new StringJoiner("/");
        for (String part : name.split("/", -1)) {
            String safe = part.replaceAll("[\\p{Cntrl}\\\\:*?\"<>|\uFFFD]|^\\.|[. ]$|^$", "_");
            safe = DEVICE.matcher(safe).replaceFirst("$1_");
            boolean tooLong = safe.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES;
            stem.add(
                    tooLong
                            ? safe.substring(0, safe.offsetByCodePoints(0, KEPT_LETTERS)) + "~" + Checksum.of(part)
                            : safe);
        }
        return stem.toString();
    }
}
