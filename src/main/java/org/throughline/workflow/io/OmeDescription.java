package org.throughline.workflow.io;

import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The name, axes and calibration of one image in OME-XML. */
final class OmeDescription {
    private static final String AXES = "CZT";
    private static final String MICROMETRE = "\u00B5m";

    /** The pages of a TIFF that hold an image's planes. */
    static final class Planes {
        /** In ImageJ's order if there are axes. */
        final int[] pages;
        /** Empty if some planes lie in other files or are missing. */
        final Optional<Axes> axes;

        private Planes(int[] pages, Optional<Axes> axes) {
            this.pages = pages;
            this.axes = axes;
        }
    }

    private final Element root;
    private final Element pixels;

    private OmeDescription(Element root, Element pixels) {
        this.root = root;
        this.pixels = pixels;
    }

    static boolean isOme(String description) {
        return description.startsWith("<") && description.contains("OME>");
    }

    static List<OmeDescription> allIn(String xml) throws IOException {
        // Microscopes leave control characters in their texts, which XML forbids.
        Element root =
                parse(xml.replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]|&#(0*[0-8]|0*1[124-9]|0*2\\d|0*3[01]);", ""));
        List<OmeDescription> images = new ArrayList<>();
        descendants(root, "Pixels").forEach(pixels -> images.add(new OmeDescription(root, pixels)));
        return images;
    }

    String name() {
        return ((Element) pixels.getParentNode()).getAttribute("Name").trim();
    }

    /** A data set of several files describes all its images in each, also those that were never taken. */
    boolean mayLieIn(String fileName) {
        return !blocksIn(fileName).isEmpty()
                || root.getElementsByTagNameNS("*", "TiffData").item(0) == null;
    }

    /** The lowest page that the image names in a file, or {@code unnamed}. */
    int firstPage(String fileName, int unnamed) {
        return blocksIn(fileName).stream()
                .mapToInt(block -> (int) Math.max(0, number(block, "IFD", 0)))
                .min()
                .orElse(unnamed);
    }

    Planes planes(String fileName, int firstPage, int pageCount, int samplesPerPage) {
        int[] sizes = AXES.chars()
                .map(axis -> (int) number(pixels, "Size" + (char) axis, 1))
                .toArray();
        sizes[0] = Math.max(1, sizes[0] / samplesPerPage);
        String order = pixels.getAttribute("DimensionOrder").replace("XY", "");
        double planes = (double) sizes[0] * sizes[1] * sizes[2];
        if (sizes[1] >= 1 && planes >= 1 && planes <= pageCount && order.matches("(?=.*C)(?=.*Z)(?=.*T)...")) {
            int[] pages = pagesInImageJOrder(blocksIn(fileName), firstPage, sizes, order);
            if (Arrays.stream(pages).allMatch(page -> page >= 0 && page < pageCount)) {
                return new Planes(pages, Optional.of(new Axes(sizes[0], sizes[1], sizes[2])));
            }
        }
        BitSet named = new BitSet();
        named.set(firstPage, blocksIn(fileName).isEmpty() ? pageCount : firstPage + 1);
        for (Element block : blocksIn(fileName)) {
            int from = (int) Math.max(0, Math.min(pageCount, number(block, "IFD", 0)));
            named.set(from, (int) Math.min(pageCount, from + planeCount(block, pageCount)));
        }
        return new Planes(named.stream().toArray(), Optional.empty());
    }

    /** Overrides what the resolution tags say, where the XML says more. */
    void calibrate(Calibration calibration) {
        if (number(pixels, "PhysicalSizeX", 0) > 0) {
            calibration.pixelWidth = number(pixels, "PhysicalSizeX", 0);
            calibration.setUnit(text(pixels, "PhysicalSizeXUnit", MICROMETRE));
            calibration.pixelHeight = calibration.pixelWidth;
        }
        if (number(pixels, "PhysicalSizeY", 0) > 0) {
            calibration.pixelHeight = number(pixels, "PhysicalSizeY", 0);
            calibration.setYUnit(text(pixels, "PhysicalSizeYUnit", MICROMETRE));
        }
        if (number(pixels, "PhysicalSizeZ", 0) > 0) {
            calibration.pixelDepth = number(pixels, "PhysicalSizeZ", 0);
            calibration.setZUnit(text(pixels, "PhysicalSizeZUnit", MICROMETRE));
        }
        setInterval(calibration, number(pixels, "TimeIncrement", 0), text(pixels, "TimeIncrementUnit", "s"));
        if (calibration.frameInterval <= 0) {
            averageTimeStamps(calibration);
        }
    }

    /** Many microscopes stamp each plane and give no interval; Fiji's importer then takes the mean too. */
    private void averageTimeStamps(Calibration calibration) {
        List<Element> stamped = descendants(pixels, "Plane");
        stamped.removeIf(plane ->
                !plane.hasAttribute("DeltaT") || number(plane, "TheZ", 0) != 0 || number(plane, "TheC", 0) != 0);
        stamped.sort(Comparator.comparingDouble(plane -> number(plane, "TheT", 0)));
        if (stamped.size() > 1) {
            Element first = stamped.get(0);
            Element last = stamped.get(stamped.size() - 1);
            double interval = (number(last, "DeltaT", 0) - number(first, "DeltaT", 0))
                    / (number(last, "TheT", 0) - number(first, "TheT", 0));
            setInterval(calibration, interval, text(last, "DeltaTUnit", "s"));
        }
    }

    private static void setInterval(Calibration calibration, double interval, String unit) {
        calibration.frameInterval = interval > 0 && Double.isFinite(interval) ? interval : 0;
        calibration.setTimeUnit(unit.equals("s") ? "sec" : unit);
    }

    /** A plane that no block names gets -1. */
    private static int[] pagesInImageJOrder(List<Element> blocks, int firstPage, int[] sizes, String order) {
        int[] strides = new int[AXES.length()];
        int planes = 1;
        for (char axis : order.toCharArray()) {
            strides[AXES.indexOf(axis)] = planes;
            planes *= sizes[AXES.indexOf(axis)];
        }
        int[] stored = new int[planes];
        Arrays.setAll(stored, plane -> blocks.isEmpty() ? firstPage + plane : -1);
        for (Element block : blocks) {
            int first = 0;
            for (int axis = 0; axis < strides.length; axis++) {
                first += strides[axis] * (int) number(block, "First" + AXES.charAt(axis), 0);
            }
            for (int i = 0; first >= 0 && i < planeCount(block, planes) && first + i < planes; i++) {
                stored[first + i] = (int) number(block, "IFD", 0) + i;
            }
        }
        return IntStream.range(0, planes)
                .map(i -> stored[
                        i % sizes[0] * strides[0]
                                + i / sizes[0] % sizes[1] * strides[1]
                                + i / sizes[0] / sizes[1] * strides[2]])
                .toArray();
    }

    private static double planeCount(Element block, int all) {
        return Math.max(0, number(block, "PlaneCount", block.hasAttribute("IFD") ? 1 : all));
    }

    private List<Element> blocksIn(String fileName) {
        List<Element> blocks = descendants(pixels, "TiffData");
        blocks.removeIf(block -> descendants(block, "UUID").stream()
                .anyMatch(uuid -> !uuid.getTextContent().trim().equals(root.getAttribute("UUID"))
                        && !uuid.getAttribute("FileName").equals(fileName)));
        return blocks;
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
            throw new UnsupportedImageException("The OME-XML in this TIFF is malformed: " + malformed.getMessage());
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
