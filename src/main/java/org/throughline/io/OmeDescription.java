package org.throughline.io;

import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The axes and calibration in the XML of an OME-TIFF. */
final class OmeDescription {
    private static final String AXES = "CZT";
    private static final String MICROMETRE = "\u00B5m";

    private final Element root;
    private final String fileName;
    private final List<Element> series = new ArrayList<>();

    OmeDescription(String xml, String fileName) throws IOException {
        this.fileName = fileName;
        root = parse(xml);
        for (Element pixels : descendants(root, "Pixels")) {
            if (descendants(pixels, "TiffData").isEmpty()
                    || !blocksInThisFile(pixels).isEmpty()) {
                series.add(pixels);
            }
        }
        if (series.size() > 1) {
            throw new UnsupportedImageException("This OME-TIFF holds " + series.size() + " separate images (series).");
        }
    }

    static boolean isOme(String description) {
        return description.startsWith("<") && description.contains("OME>");
    }

    /** The axes, unless some planes lie in other files or are missing. */
    Optional<Axes> axes(int pageCount, int samplesPerPage) {
        if (series.isEmpty()) {
            return Optional.empty();
        }
        Element pixels = series.get(0);
        int[] sizes = AXES.chars()
                .map(axis -> (int) number(pixels, "Size" + (char) axis, 1))
                .toArray();
        sizes[0] = Math.max(1, sizes[0] / samplesPerPage);
        String order = pixels.getAttribute("DimensionOrder").replace("XY", "");
        double planes = (double) sizes[0] * sizes[1] * sizes[2];
        if (sizes[1] < 1 || planes < 1 || planes > pageCount || !order.matches("(?=.*C)(?=.*Z)(?=.*T)...")) {
            return Optional.empty();
        }
        int[] strides = new int[AXES.length()];
        int stride = 1;
        for (char axis : order.toCharArray()) {
            strides[AXES.indexOf(axis)] = stride;
            stride *= sizes[AXES.indexOf(axis)];
        }
        int[] stored = pagesInStoredOrder(pixels, strides, (int) planes);
        int[] pages = new int[stored.length];
        Arrays.setAll(
                pages,
                i -> stored[
                        i % sizes[0] * strides[0]
                                + i / sizes[0] % sizes[1] * strides[1]
                                + i / sizes[0] / sizes[1] * strides[2]]);
        return Arrays.stream(pages).allMatch(page -> page >= 0 && page < pageCount)
                ? Optional.of(new Axes(sizes[0], sizes[1], sizes[2], pages))
                : Optional.empty();
    }

    /** Overrides what the resolution tags say, where the XML says more. */
    void calibrate(Calibration calibration) {
        for (Element pixels : series) {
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
            calibration.frameInterval = number(pixels, "TimeIncrement", 0);
            String timeUnit = text(pixels, "TimeIncrementUnit", "s");
            calibration.setTimeUnit(timeUnit.equals("s") ? "sec" : timeUnit);
        }
    }

    private int[] pagesInStoredOrder(Element pixels, int[] strides, int planes) {
        int[] pages = new int[planes];
        List<Element> blocks = blocksInThisFile(pixels);
        Arrays.setAll(pages, plane -> blocks.isEmpty() ? plane : -1);
        for (Element block : blocks) {
            int first = 0;
            for (int axis = 0; axis < strides.length; axis++) {
                first += strides[axis] * (int) number(block, "First" + AXES.charAt(axis), 0);
            }
            double count = number(block, "PlaneCount", block.hasAttribute("IFD") ? 1 : planes);
            for (int i = 0; first >= 0 && i < count && first + i < planes; i++) {
                pages[first + i] = (int) number(block, "IFD", 0) + i;
            }
        }
        return pages;
    }

    private List<Element> blocksInThisFile(Element pixels) {
        List<Element> blocks = descendants(pixels, "TiffData");
        blocks.removeIf(block -> descendants(block, "UUID").stream().anyMatch(this::namesAnotherFile));
        return blocks;
    }

    private boolean namesAnotherFile(Element uuid) {
        return !uuid.getTextContent().trim().equals(root.getAttribute("UUID"))
                && !uuid.getAttribute("FileName").equals(fileName);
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
