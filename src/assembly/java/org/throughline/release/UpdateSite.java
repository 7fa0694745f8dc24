package org.throughline.release;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Writes the folder that Fiji's updater reads from a web server: an index, and the jar named with its time. */
public final class UpdateSite {
    private static final List<String> LIBRARIES = List.of("jars/ij.jar", "jars/imglib2.jar", "jars/scijava-common.jar");

    private UpdateSite() {}

    /** Takes the jar, its time in ISO form, its description, and the folder, which may hold earlier releases. */
    public static void main(String[] arguments) throws Exception {
        Path jar = Path.of(arguments[0]);
        String time = arguments[1].replaceAll("\\D", "").substring(0, "yyyyMMddHHmmss".length());
        Path site = Path.of(arguments[3]);
        Path indexFile = site.resolve("db.xml.gz");
        String name = "plugins/" + jar.getFileName();

        DocumentBuilder xml = DocumentBuilderFactory.newInstance().newDocumentBuilder();
        Document index = xml.newDocument();
        Element plugin = add(index.appendChild(index.createElement("pluginRecords")), "plugin");
        plugin.setAttribute("filename", name);
        Element version = add(plugin, "version");
        version.setAttribute("checksum", checksum(jar));
        version.setAttribute("timestamp", time);
        version.setAttribute("filesize", String.valueOf(Files.size(jar)));
        add(version, "description").setTextContent(arguments[2]);
        LIBRARIES.forEach(library -> add(version, "dependency").setAttribute("filename", library));
        if (Files.exists(indexFile)) {
            try (InputStream earlier = new GZIPInputStream(Files.newInputStream(indexFile))) {
                addEarlierVersions(xml.parse(earlier), plugin, time);
            }
        }

        Files.createDirectories(site.resolve("plugins"));
        Files.copy(jar, site.resolve(name + "-" + time), StandardCopyOption.REPLACE_EXISTING);
        try (OutputStream file = new GZIPOutputStream(Files.newOutputStream(indexFile))) {
            TransformerFactory.newInstance().newTransformer().transform(new DOMSource(index), new StreamResult(file));
        }
    }

    /** The updater takes a jar that the index does not list for the user's own work, and leaves it alone. */
    private static void addEarlierVersions(Document earlier, Element plugin, String time) {
        for (String tag : List.of("previous-version", "version")) {
            NodeList versions = earlier.getElementsByTagName(tag);
            for (int i = 0; i < versions.getLength(); i++) {
                Element old = (Element) versions.item(i);
                if (old.getAttribute("timestamp").compareTo(time) < 0) {
                    Element named = old.hasAttribute("filename") ? old : (Element) old.getParentNode();
                    Element kept = add(plugin, "previous-version");
                    kept.setAttribute("filename", named.getAttribute("filename"));
                    kept.setAttribute("timestamp", old.getAttribute("timestamp"));
                    kept.setAttribute("checksum", old.getAttribute("checksum"));
                }
            }
        }
    }

    /**
     * The updater's checksum: over the name and content of each entry, by name, without the manifest's content. It
     * also skips comments in properties files, of which a reproducible build has none.
     */
    private static String checksum(Path file) throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-1");
        try (JarFile jar = new JarFile(file.toFile())) {
            for (JarEntry entry :
                    jar.stream().sorted(Comparator.comparing(JarEntry::getName)).toList()) {
                digest.update(entry.getName().getBytes(StandardCharsets.US_ASCII));
                if (!entry.getName().equals(JarFile.MANIFEST_NAME)) {
                    digest.update(jar.getInputStream(entry).readAllBytes());
                }
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static Element add(Node parent, String tag) {
        return (Element) parent.appendChild(parent.getOwnerDocument().createElement(tag));
    }
}
