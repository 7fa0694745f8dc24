package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.throughline.imagej.harness.Installation;
import org.xml.sax.InputSource;

class UpdateSiteIT {
    @TempDir
    Path temporary;

    @Test
    void theIndexNamesTheBuiltJar() throws Exception {
        Path site = Path.of("target/update-site");

        Path served = site.resolve(read(site, "concat(//plugin/@filename, '-', //version/@timestamp)"));

        assertThat(served).hasSameBinaryContentAs(Installation.JAR).hasParent(site.resolve("plugins"));
        assertThat(read(site, "//version/@filesize")).isEqualTo(String.valueOf(Files.size(served)));
    }

    @Test
    void theJarHasNoCommentThatTheUpdatersChecksumWouldSkip() throws IOException {
        try (JarFile jar = new JarFile(Installation.JAR.toFile())) {
            assertThat(jar.stream().filter(entry -> entry.getName().endsWith(".properties")))
                    .allSatisfy(entry -> assertThat(jar.getInputStream(entry))
                            .asString(StandardCharsets.ISO_8859_1)
                            .doesNotContainPattern("(?m)^#"));
        }
    }

    @Test
    void aReleaseKeepsTheChecksumsOfEarlierOnes() throws Exception {
        release("1", "2026-01-01T10:00:00Z");
        release("2", "2026-02-01T10:00:00Z");
        release("3", "2026-03-01T10:00:00Z");
        release("3", "2026-03-01T10:00:00Z");

        byte[] summed = "META-INF/MANIFEST.MFa1b1".getBytes(StandardCharsets.US_ASCII);
        assertThat(read(temporary, "//previous-version[@filename='plugins/Some_-1.jar']/@checksum"))
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-1").digest(summed)));
        assertThat(read(temporary, "count(//previous-version)")).isEqualTo("2");
        assertThat(read(temporary, "//version/@timestamp")).isEqualTo("20260301100000");
    }

    private void release(String version, String time) throws Exception {
        Path jar = temporary.resolve("Some_-" + version + ".jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("b", "META-INF/MANIFEST.MF", "a")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(version.getBytes(StandardCharsets.US_ASCII));
            }
        }
        Installation.Outcome outcome = Installation.execute(
                System.getProperty("java.home") + "/bin/java",
                "src/assembly/java/org/throughline/release/UpdateSite.java",
                jar.toString(),
                time,
                "Lines & <curves>",
                temporary.toString());
        assertThat(outcome.status()).as(outcome.output()).isZero();
    }

    private static String read(Path site, String query) throws Exception {
        try (InputStream index = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
            return XPathFactory.newInstance().newXPath().evaluate(query, new InputSource(index));
        }
    }
}
