package org.throughline.workflow.io.tiff;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.workflow.io.FileInput;
import org.throughline.workflow.io.ImageFormat;
import org.throughline.workflow.io.metadata.Acquisition;
import org.throughline.workflow.io.metadata.OmeDescription;
import org.throughline.workflow.io.metadata.RecordedPlane;

/**
 * The files of an OME-TIFF data set, seen from one of them. The XML may lie in another file, and names each file by a
 * name that people change and a UUID that not all writers put into the file itself.
 */
final class OmeDataSet {
    /** So many bytes of its XML are read to tell whether a file belongs. */
    private static final int HEAD = 8192;

    /** The images that may have planes in this file. */
    final List<OmeDescription> images = new ArrayList<>();
    /** Why the XML cannot be used, or may be another acquisition's. */
    final List<String> doubts = new ArrayList<>();

    private final TiffIndex own;
    private final String description;
    private final Path folder;
    /** By the names of their files. */
    private final Map<String, String> uuids = new LinkedHashMap<>();

    private Optional<Path> metadataFile = Optional.empty();
    /** What the XML calls this file. */
    private String ownName = "";

    private boolean ambiguous;

    OmeDataSet(TiffIndex own, String description, int samples) throws IOException {
        this.own = own;
        this.description = description;
        folder = own.file.toAbsolutePath().normalize().getParent();
        String elsewhere = OmeDescription.attribute(description, "BinaryOnly", "MetadataFile");
        images.addAll(elsewhere.isEmpty() ? OmeDescription.allIn(description) : imagesIn(elsewhere));
        images.forEach(image -> uuids.putAll(image.files()));
        if (!identify(samples)) {
            images.clear();
            doubts.add("Warning: this file was renamed, and its OME metadata do not tell which part of their data set"
                    + " it is. Give it its first name again.");
        }
        // A data set describes all its images in each file, also those that were never taken.
        images.removeIf(image -> !uuids.isEmpty()
                && !image.files().containsKey(ownName)
                && !image.files().containsKey(""));
    }

    /** The lowest page that an image names in this file, or {@code unnamed}. */
    int firstPage(OmeDescription image, int unnamed) {
        return image.firstPage(ownName, unnamed);
    }

    /** An image's planes. Those in this file name none. */
    List<RecordedPlane> planes(OmeDescription image, int firstPage, int samples) {
        return image.planes(firstPage, samples).stream()
                .map(plane -> plane.file.equals(ownName) ? plane.storedIn("", plane.page) : plane)
                .filter(plane -> !ambiguous || plane.file.isEmpty())
                .collect(Collectors.toList());
    }

    /** The file with the XML, if that is not this one. */
    Optional<Path> metadataFile() {
        return metadataFile;
    }

    /** The other file that the XML calls so, if it is there and does not belong to another acquisition. */
    Optional<Path> member(String name) {
        return beside(name).filter(file -> {
            try {
                String xml = descriptionOf(file, HEAD);
                String uuid = OmeDescription.attribute(xml, "OME", "UUID");
                String pointer = OmeDescription.attribute(xml, "BinaryOnly", "MetadataFile");
                String first = xml.replaceFirst("(?s).*?<(?:\\w+:)?UUID\\b[^>]*>\\s*([^<\\s]*)\\s*<.*", "$1");
                boolean unmarked = first.equals(xml) || !pointer.isEmpty();
                return uuid.isEmpty() ? unmarked || uuids.containsValue(first) : uuid.equals(uuids.get(name));
            } catch (IOException unreadable) {
                return false;
            }
        });
    }

    /** Only within this file's folder: an image must not make us read other files. */
    Optional<Path> beside(String name) {
        try {
            return Optional.of(folder.resolve(name.replace('\\', '/')).normalize())
                    .filter(file -> file.startsWith(folder) && Files.isRegularFile(file))
                    .filter(file -> !file.equals(folder.resolve(own.file.getFileName())));
        } catch (InvalidPathException foreign) {
            return Optional.empty();
        }
    }

    private static String descriptionOf(Path file, int length) throws IOException {
        try (FileInput input = new FileInput(file)) {
            return TiffDirectory.first(input).start(TiffTag.DESCRIPTION, length);
        }
    }

    private List<OmeDescription> imagesIn(String name) {
        metadataFile = beside(name);
        String fault = "is not beside this file";
        if (metadataFile.isPresent()) {
            try {
                Path file = metadataFile.get();
                String xml = ImageFormat.of(file) == ImageFormat.TIFF
                        ? descriptionOf(file, Integer.MAX_VALUE).trim()
                        : new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replace("\ufeff", "");
                List<OmeDescription> described = OmeDescription.allIn(xml);
                if (!described.isEmpty()) {
                    if (!xml.contains(OmeDescription.attribute(description, "BinaryOnly", "UUID"))) {
                        doubts.add("Warning: axes, size and time come from " + name + ", which has another UUID than"
                                + " this file expects. Check that both are of one acquisition.");
                    }
                    return described;
                }
                fault = "describes no image";
            } catch (IOException unreadable) {
                fault = "cannot be read";
            }
        }
        doubts.add("Warning: the time stamps and other OME metadata lie in " + name + ", which " + fault + ".");
        return Collections.emptyList();
    }

    /** Finds what the XML calls this file: by its UUID, by its name, or as the one that it can be. */
    private boolean identify(int samples) {
        String uuid = OmeDescription.attribute(description, "OME", "UUID");
        List<String> candidates = new ArrayList<>(uuids.keySet());
        candidates.removeIf(name -> uuid.isEmpty() || !uuids.get(name).equals(uuid));
        if (candidates.isEmpty() && uuids.containsKey(own.file.getFileName().toString())) {
            candidates.add(own.file.getFileName().toString());
        }
        if (candidates.isEmpty() && (uuids.isEmpty() || uuids.containsKey(""))) {
            return true;
        }
        if (candidates.isEmpty()) {
            candidates.addAll(uuids.size() == 1 && !metadataFile.isPresent() ? uuids.keySet() : fitting(samples));
        }
        ownName = candidates.isEmpty() ? "" : candidates.get(0);
        ambiguous = candidates.size() > 1;
        return ambiguous ? areEquivalent(candidates, samples) : !candidates.isEmpty();
    }

    /** The files with as many pages as this one; of those, the ones that are gone, unless this is a copy. */
    private List<String> fitting(int samples) {
        Map<String, Integer> pages = new HashMap<>();
        images.forEach(
                image -> image.planes(0, samples).forEach(plane -> pages.merge(plane.file, plane.page + 1, Math::max)));
        List<String> fitting = new ArrayList<>(uuids.keySet());
        fitting.removeIf(name -> pages.getOrDefault(name, 0) != own.pages());
        List<String> gone =
                fitting.stream().filter(name -> !member(name).isPresent()).collect(Collectors.toList());
        return gone.isEmpty() ? fitting : gone;
    }

    private boolean areEquivalent(List<String> names, int samples) {
        List<Acquisition> parts = new ArrayList<>();
        for (OmeDescription image : images) {
            Map<String, List<RecordedPlane>> byFile =
                    image.planes(0, samples).stream().collect(Collectors.groupingBy(plane -> plane.file));
            names.stream()
                    .filter(byFile::containsKey)
                    .forEach(name -> Acquisition.of(byFile.get(name), image.calibration())
                            .ifPresent(parts::add));
        }
        return parts.size() == names.size() && parts.stream().allMatch(parts.get(0)::isEquivalent);
    }
}
