package org.throughline.workflow.io.metadata;

import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.throughline.workflow.io.Axes;
import org.throughline.workflow.io.UnsupportedImageException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** One image in OME-XML: its name, axes and calibration, where its planes are stored, and when they were taken. */
public final class OmeDescription {
    private static final String AXES = "CZT";
    /** No recording has more planes; a damaged size must not claim all memory. */
    private static final int MOST_PLANES = 1 << 23;

    private final Element pixels;
    /** The elements with a time stamp, by channel, slice and frame. */
    private final Map<List<Integer>, Element> stamps = new HashMap<>();

    private OmeDescription(Element pixels) {
        this.pixels = pixels;
        for (Element plane : descendants(pixels, "Plane")) {
            stamps.put(Arrays.asList(index(plane, "TheC"), index(plane, "TheZ"), index(plane, "TheT")), plane);
        }
    }

    /** Whether a text is OME-XML. */
    public static boolean isOme(String description) {
        return description.startsWith("<") && description.contains("OME>");
    }

    /** The images that OME-XML describes. */
    public static List<OmeDescription> allIn(String xml) throws IOException {
        List<OmeDescription> images = new ArrayList<>();
        // Microscopes leave control characters in their texts, which XML forbids.
        Element root =
                parse(xml.replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]|&#(0*[0-8]|0*1[124-9]|0*2\\d|0*3[01]);", ""));
        descendants(root, "Pixels").forEach(pixels -> images.add(new OmeDescription(pixels)));
        return images;
    }

    /** An attribute of the first element with a name, found without parsing what may be megabytes; or empty. */
    public static String attribute(String xml, String element, String attribute) {
        Matcher found = Pattern.compile(
                        "<(?:\\w+:)?" + element + "\\b[^>]*?\\s" + attribute + "\\s*=\\s*(['\"])(.*?)\\1")
                .matcher(xml);
        return found.find() ? found.group(2).replace("&apos;", "'").replace("&amp;", "&") : "";
    }

    /** What the image is called, or an empty text. */
    public String name() {
        return ((Element) pixels.getParentNode()).getAttribute("Name").trim();
    }

    /** The axes that were planned, where a page has so many samples. */
    public Axes axes(int samples) {
        return new Axes(
                Math.max(1, index(pixels, "SizeC") / samples),
                Math.max(1, index(pixels, "SizeZ")),
                Math.max(1, index(pixels, "SizeT")));
    }

    /** The UUIDs of the files that hold the planes, by the files' names. The XML's own file may have neither. */
    public Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        for (Element block : descendants(pixels, "TiffData")) {
            files.putIfAbsent(
                    fileOf(block),
                    uuidOf(block).map(uuid -> uuid.getTextContent().trim()).orElse(""));
        }
        return files;
    }

    /** The lowest page that the image names in a file, or {@code unnamed}. */
    public int firstPage(String file, int unnamed) {
        return descendants(pixels, "TiffData").stream()
                .filter(block -> fileOf(block).isEmpty() || fileOf(block).equals(file))
                .mapToInt(block -> index(block, "IFD"))
                .min()
                .orElse(unnamed);
    }

    /** The planes of a TIFF's image. If the XML names no pages, they follow each other from {@code firstPage}. */
    public List<RecordedPlane> planes(int firstPage, int samples) {
        Axes axes = axes(samples);
        int[] sizes = {axes.channels, axes.slices, axes.frames};
        String named = pixels.getAttribute("DimensionOrder").replace("XY", "");
        String order = named.matches("(?=.*C)(?=.*Z)(?=.*T)...") ? named : AXES;
        List<RecordedPlane> planes = new ArrayList<>();
        if ((double) sizes[0] * sizes[1] * sizes[2] > MOST_PLANES) {
            return planes;
        }
        List<Element> blocks = descendants(pixels, "TiffData");
        // The pixels' own element has none of a block's attributes, and so stands for all pages.
        for (Element block : blocks.isEmpty() ? Collections.singletonList(pixels) : blocks) {
            int[] at = {index(block, "FirstC"), index(block, "FirstZ"), index(block, "FirstT")};
            int page = blocks.isEmpty() ? firstPage : index(block, "IFD");
            double count = Math.min(
                    MOST_PLANES - planes.size(),
                    number(block, "PlaneCount", block.hasAttribute("IFD") ? 1 : MOST_PLANES));
            String file = fileOf(block);
            for (int i = 0; i < count && at[0] < sizes[0] && at[1] < sizes[1] && at[2] < sizes[2]; i++) {
                planes.add(plane(at[0], at[1], at[2]).storedIn(file, page + i));
                advance(at, sizes, order);
            }
        }
        return withoutStandIns(planes);
    }

    /** The plane at a position, with its time stamp. */
    public RecordedPlane plane(int channel, int slice, int frame) {
        RecordedPlane plane = new RecordedPlane(channel, slice, frame, 0);
        Element stamp = stamps.get(Arrays.asList(channel, slice, frame));
        return stamp == null ? plane : plane.takenAt(seconds(stamp, "DeltaT"), seconds(stamp, "ExposureTime"));
    }

    /** The size of a voxel, and the interval that was asked for. */
    public Calibration calibration() {
        String unit = lengthUnit("X");
        double height = number(pixels, "PhysicalSizeY", 0) * PhysicalUnits.factor(lengthUnit("Y"), unit);
        Calibration calibration = PixelSize.of(number(pixels, "PhysicalSizeX", 0), height, unit);
        if (number(pixels, "PhysicalSizeZ", 0) > 0) {
            calibration.pixelDepth = calibration.scaled() ? number(pixels, "PhysicalSizeZ", 0) : 1;
            calibration.setZUnit(lengthUnit("Z"));
        }
        String timeUnit = text(pixels, "TimeIncrementUnit", "s");
        calibration.setTimeUnit(
                timeUnit.equals("s") || Double.isNaN(PhysicalUnits.seconds(timeUnit)) ? FrameTimes.UNIT : timeUnit);
        double interval = number(pixels, "TimeIncrement", 0);
        calibration.frameInterval = seconds(pixels, "TimeIncrement") > 0 && Double.isFinite(interval) ? interval : 0;
        return calibration;
    }

    /** To the next position in an order of axes. The slowest axis runs on past its end. */
    private static void advance(int[] at, int[] sizes, String order) {
        for (int i = 0; i < order.length(); i++) {
            int axis = AXES.indexOf(order.charAt(i));
            if (++at[axis] < sizes[axis] || i == order.length() - 1) {
                return;
            }
            at[axis] = 0;
        }
    }

    /** For a plane that it skipped, Micro-Manager names the page of an earlier frame, which would show a standstill. */
    private static List<RecordedPlane> withoutStandIns(List<RecordedPlane> planes) {
        Map<String, Integer> firstFrames = new HashMap<>();
        planes.forEach(plane -> firstFrames.merge(plane.page + "/" + plane.file, plane.frame, Math::min));
        planes.removeIf(plane -> plane.frame > firstFrames.get(plane.page + "/" + plane.file));
        return planes;
    }

    private static Optional<Element> uuidOf(Element block) {
        return block.getLocalName().equals("TiffData")
                ? descendants(block, "UUID").stream().findFirst()
                : Optional.empty();
    }

    private static String fileOf(Element block) {
        return uuidOf(block)
                .map(uuid -> text(uuid, "FileName", uuid.getTextContent().trim()))
                .orElse("");
    }

    private String lengthUnit(String axis) {
        return text(pixels, "PhysicalSize" + axis + "Unit", PhysicalUnits.MICROMETRE);
    }

    private static double seconds(Element element, String attribute) {
        return number(element, attribute, Double.NaN) * PhysicalUnits.seconds(text(element, attribute + "Unit", "s"));
    }

    private static int index(Element element, String attribute) {
        return (int) Math.max(0, Math.min(MOST_PLANES, number(element, attribute, 0)));
    }

    private static Element parse(String xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
            factory.setNamespaceAware(true);
            // An image must not make us read other files or addresses.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml))).getDocumentElement();
        } catch (ParserConfigurationException | SAXException malformed) {
            throw new UnsupportedImageException("The OME-XML of this image is malformed: " + malformed.getMessage());
        }
    }

    private static List<Element> descendants(Element parent, String name) {
        NodeList nodes = parent.getElementsByTagNameNS("*", name);
        List<Element> elements = new ArrayList<>();
        for (int i = 0, count = nodes.getLength(); i < count; i++) {
            elements.add((Element) nodes.item(i));
        }
        return elements;
    }

    private static double number(Element element, String attribute, double absent) {
        return Tools.parseDouble(element.getAttribute(attribute), absent);
    }

    private static String text(Element element, String attribute, String absent) {
        return element.hasAttribute(attribute) ? element.getAttribute(attribute) : absent;
    }
}
