package org.throughline.workflow.io.tiff;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.throughline.workflow.io.Axes;
import org.throughline.workflow.io.FileInput;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.SizeLimit;
import org.throughline.workflow.io.UnsupportedImageException;
import org.throughline.workflow.io.metadata.Acquisition;
import org.throughline.workflow.io.metadata.OmeDescription;
import org.throughline.workflow.io.metadata.PlaneMetadata;
import org.throughline.workflow.io.metadata.RecordedPlane;

/** Sorts the pages of a TIFF file into series: as the microscope's metadata say, or else by size and pixel type. */
public final class TiffFile implements ImageContainer {
    private static final String PLAIN = " Its pages were read as slices of one channel.";

    private final TiffIndex index;
    private final PageDecoder decoder;
    private final List<TiffSeries> series = new ArrayList<>();
    private final Set<Path> companions = new LinkedHashSet<>();
    /** For each series, the other file in which it begins. */
    private final Set<Optional<Path>> beginnings = new HashSet<>();

    /** Reads the file's directories, but no pixels. */
    public TiffFile(Path file, PageDecoder decoder) throws IOException {
        this.decoder = decoder;
        try (FileInput input = new FileInput(file)) {
            TiffDirectory start = TiffDirectory.first(input);
            if (start.count(TiffTag.ZEISS_LSM) > 0) {
                throw new UnsupportedImageException("This is a Zeiss LSM file.");
            }
            index = new TiffIndex(file);
            String description = start.text(TiffTag.DESCRIPTION);
            if (OmeDescription.isOme(description)) {
                addOme(description, start, input.size());
            } else if (!addMicroManager(start)) {
                addAlike(start, input.size());
                series.get(0).describe(new ImageJDescription(description));
                addMetaMorph(description, start);
            }
        }
    }

    @Override
    public List<String> seriesNames() {
        return series.stream().map(one -> one.name).collect(Collectors.toList());
    }

    @Override
    public OpenImage open(int number, SizeLimit limit) throws IOException {
        return series.get(number).open(decoder, limit);
    }

    @Override
    public List<Path> companions() {
        return new ArrayList<>(companions);
    }

    @Override
    public Optional<Path> firstPart() {
        return beginnings.size() == 1 ? beginnings.iterator().next() : Optional.empty();
    }

    /** What a microscope recorded of the planes in this one file, for an image that ImageJ has opened from it. */
    public List<Acquisition> acquisitions(ImagePlus opened, Collection<String> notes) throws IOException {
        List<Acquisition> acquisitions = new ArrayList<>();
        for (TiffSeries one : series) {
            one.inOwnFile(opened, notes).ifPresent(acquisitions::add);
        }
        return acquisitions;
    }

    private TiffPage page(TiffDirectory start, int page) throws IOException {
        return new TiffPage(index.file, start.at(index.offset(page)));
    }

    private void addAlike(TiffDirectory start, long fileSize) throws IOException {
        int smaller = 0;
        for (int i = index.marked.nextClearBit(0); i < index.pages(); i = index.marked.nextClearBit(i + 1)) {
            TiffPage page = page(start, i);
            TiffPage first = series.isEmpty() ? page : series.get(0).model;
            if (page.width() < first.width() && page.height() < first.height()) {
                smaller++;
                continue;
            }
            if (series.stream().noneMatch(earlier -> page.isLike(earlier.model))) {
                series.add(new TiffSeries(index, page, ""));
            }
            for (TiffSeries alike : series) {
                if (page.isLike(alike.model)) {
                    alike.add(page, fileSize);
                }
            }
        }
        if (smaller > 0) {
            series.get(0).note("Pages smaller than the first were taken for previews and left out: " + smaller + ".");
        }
    }

    private void addOme(String xml, TiffDirectory start, long fileSize) throws IOException {
        OmeDataSet dataSet = new OmeDataSet(index, xml, start.integer(TiffTag.SAMPLES_PER_PIXEL, 1));
        if (!dataSet.doubts.isEmpty() && addMicroManager(start)) {
            return;
        }
        dataSet.metadataFile().ifPresent(companions::add);
        boolean fits = addDescribed(dataSet, start);
        if (!fits || series.isEmpty()) {
            series.clear();
            beginnings.clear();
            addAlike(start, fileSize);
            ImageJDescription second = new ImageJDescription(start.text(TiffTag.SECOND_DESCRIPTION));
            TiffSeries first = series.get(0);
            if (fits && second.isPresent() && series.size() == 1) {
                addByAxes(second);
            } else {
                first.note(
                        fits
                                ? "Warning: the OME metadata tell nothing of this file's axes." + PLAIN
                                : "Warning: the OME metadata name pages that this file lacks." + PLAIN);
            }
        }
        series.forEach(one -> dataSet.doubts.forEach(one::note));
    }

    /** Returns whether the file has all pages that the XML names in it. */
    private boolean addDescribed(OmeDataSet dataSet, TiffDirectory start) throws IOException {
        int next = 0;
        for (OmeDescription ome : dataSet.images) {
            int first = dataSet.firstPage(ome, next);
            if (index.marked.get(first)) {
                continue;
            }
            TiffSeries one = new TiffSeries(index, page(start, first), ome.name());
            List<RecordedPlane> planes = dataSet.planes(ome, first, one.model.samples);
            int last = planes.stream()
                    .filter(plane -> plane.file.isEmpty())
                    .mapToInt(plane -> plane.page)
                    .max()
                    .orElse(-1);
            if (last < 0 || last >= index.pages()) {
                return false;
            }
            next = Math.max(next, last + 1);
            one.describe(planes, ome.calibration(), ome.axes(one.model.samples), dataSet::member);
            series.add(one);
            List<String> files =
                    planes.stream().map(plane -> plane.file).distinct().collect(Collectors.toList());
            files.forEach(name -> dataSet.beside(name).ifPresent(companions::add));
            beginnings.add(files.stream()
                    .filter(name -> name.isEmpty() || dataSet.member(name).isPresent())
                    .findFirst()
                    .flatMap(dataSet::beside));
        }
        return true;
    }

    /** By Micro-Manager's description for ImageJ, which gives the axes of the whole acquisition. */
    private void addByAxes(ImageJDescription description) {
        Axes planned = description.plannedAxes();
        TiffSeries only = series.get(0);
        if (index.pages() > (double) planned.channels * planned.slices * planned.frames) {
            only.note("Warning: this file seems to hold several stage positions." + PLAIN);
            return;
        }
        only.describe(description.planes(index.pages()), new Calibration(), planned, name -> Optional.empty());
        if (index.pages() < (double) planned.channels * planned.slices * planned.frames
                && planned.channels * planned.slices > 1) {
            only.note("Warning: the first page was taken for the first channel and slice. In a file that continues"
                    + " another, it may be any.");
        }
    }

    /** By the JSON on each page, if that gives every page a place of its own. */
    private boolean addMicroManager(TiffDirectory start) throws IOException {
        Map<Integer, List<RecordedPlane>> positions = new TreeMap<>();
        for (int page = 0; page < index.pages() && start.count(TiffTag.MICRO_MANAGER) > 0; page++) {
            PlaneMetadata json = new PlaneMetadata(start.at(index.offset(page)).text(TiffTag.MICRO_MANAGER));
            if (json.isPlaced()) {
                positions
                        .computeIfAbsent(json.position(), first -> new ArrayList<>())
                        .add(json.plane(page));
            }
        }
        Calibration size = new PlaneMetadata(start.text(TiffTag.MICRO_MANAGER)).calibration();
        Axes planned = new ImageJDescription(start.text(TiffTag.SECOND_DESCRIPTION)).plannedAxes();
        for (List<RecordedPlane> planes : positions.values()) {
            if (Acquisition.of(planes, size)
                            .map(placed -> placed.planes().size())
                            .orElse(0)
                    < planes.size()) {
                series.clear();
                return false;
            }
            TiffSeries one = new TiffSeries(index, page(start, planes.get(0).page), "");
            one.describe(planes, size, planned, name -> Optional.empty());
            series.add(one);
        }
        return !series.isEmpty();
    }

    private void addMetaMorph(String description, TiffDirectory start) throws IOException {
        Optional<Acquisition> recorded = Optional.empty();
        if (start.count(TiffTag.METAMORPH_PLANES) > 0 && index.pages() == 1) {
            recorded = MetaMorph.ofStk(start);
        } else if (new PlaneMetadata(description).isMetaMorph() && series.get(0).listedPages() == index.pages()) {
            List<PlaneMetadata> pages = new ArrayList<>();
            for (int page = 0; page < index.pages(); page++) {
                pages.add(new PlaneMetadata(start.at(index.offset(page)).text(TiffTag.DESCRIPTION)));
            }
            recorded = MetaMorph.ofPages(pages);
        }
        recorded.ifPresent(
                whole -> series.get(0).describe(whole.planes(), whole.nominal(), whole.axes, name -> Optional.empty()));
    }
}
