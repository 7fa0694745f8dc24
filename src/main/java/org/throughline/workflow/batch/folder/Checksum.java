package org.throughline.workflow.batch.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** Length and CRC of some content: enough to notice a change, and as fast as the disk. */
public final class Checksum {
    private Checksum() {}

    public static String of(Path file) throws IOException {
        CRC32 crc = new CRC32();
        long length = 0;
        byte[] buffer = new byte[(int) Math.max(1 << 10, Math.min(1 << 16, Files.size(file)))];
        try (InputStream input = Files.newInputStream(file)) {
            for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
                crc.update(buffer, 0, count);
                length += count;
            }
        }
        return format(length, crc);
    }

    public static String of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    public static String of(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return format(bytes.length, crc);
    }

    /** For a file that cannot be read, a text that is no checksum. */
    public static String ifReadable(Path file) {
        try {
            return of(file);
        } catch (IOException unreadable) {
            return "unreadable";
        }
    }

    private static String format(long length, CRC32 crc) {
        return length + "-" + Long.toHexString(crc.getValue());
    }
}
