package org.throughline.workflow.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Sorts the pages of a TIFF file into series: as its OME-XML says, or else by their size and pixel type. */
final class TiffFile implements ImageContainer {
    private static final int THUMBNAIL_OR_MASK = 0b101;

    private final Path file;
    private final PageDecoder decoder;
    private final List<TiffSeries> series = new ArrayList<>();
    /** Where each page's directory lies. */
    private final List<Long> offsets = new ArrayList<>();
    /** The pages that are marked as thumbnails or masks. */
    private final BitSet marked = new BitSet();

    TiffFile(Path file, PageDecoder decoder) throws IOException {
        this.file = file;
        this.decoder = decoder;
        try (FileInput input = new FileInput(file)) {
            TiffDirectory start = TiffDirectory.first(input);
            if (start.count(TiffTag.ZEISS_LSM) > 0) {
                throw new UnsupportedImageException("This is a Zeiss LSM file.");
            }
            listPages(start);
            String description = start.text(TiffTag.DESCRIPTION);
            if (OmeDescription.isOme(description)) {
                addDescribed(description, start, input.size());
            } else {
                addAlike(start, input.size());
                series.get(0).describe(new ImageJDescription(description));
            }
        }
    }

    @Override
    public List<String> seriesNames() {
        return series.stream().map(TiffSeries::name).collect(Collectors.toList());
    }

    @Override
    public OpenImage open(int index, SizeLimit limit) throws IOException {
        return series.get(index).open(decoder, limit);
    }

    private void listPages(TiffDirectory start) throws IOException {
        Set<Long> visited = new HashSet<>();
        for (long offset = start.offset; offset != 0; ) {
            if (!visited.add(offset)) {
                throw new EOFException();
            }
            TiffDirectory directory = start.at(offset);
            marked.set(offsets.size(), (directory.integer(TiffTag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK) != 0);
            offsets.add(offset);
            offset = directory.nextOffset;
        }
        if (marked.cardinality() == offsets.size()) {
            marked.clear(offsets.size() - 1);
        }
    }

    private void addAlike(TiffDirectory start, long fileSize) throws IOException {
        int smaller = 0;
        for (int i = marked.nextClearBit(0); i < offsets.size(); i = marked.nextClearBit(i + 1)) {
            TiffPage page = new TiffPage(file, start.at(offsets.get(i)));
            TiffPage first = series.isEmpty() ? page : series.get(0).model;
            if (page.width() < first.width() && page.height() < first.height()) {
                smaller++;
                continue;
            }
            if (series.stream().noneMatch(earlier -> page.isLike(earlier.model))) {
                series.add(new TiffSeries(page));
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

    private void addDescribed(String xml, TiffDirectory start, long fileSize) throws IOException {
        String name = file.getFileName().toString();
        List<OmeDescription> described = OmeDescription.allIn(xml);
        described.removeIf(ome -> !ome.mayLieIn(name));
        int next = 0;
        for (OmeDescription ome : described) {
            int first = ome.firstPage(name, next);
            if (first >= offsets.size()) {
                throw new EOFException();
            }
            if (marked.get(first)) {
                continue;
            }
            TiffSeries one = new TiffSeries(new TiffPage(file, start.at(offsets.get(first))));
            OmeDescription.Planes planes = ome.planes(name, first, offsets.size(), one.model.samples);
            for (int page : planes.pages) {
                one.add(new TiffPage(file, start.at(offsets.get(page))), fileSize);
                next = Math.max(next, page + 1);
            }
            one.describe(ome, planes.axes);
            series.add(one);
        }
        if (series.isEmpty()) {
            addAlike(start, fileSize);
            series.forEach(one -> one.note(TiffSeries.PARTIAL));
        }
    }
}
