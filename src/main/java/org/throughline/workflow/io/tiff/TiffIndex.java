package org.throughline.workflow.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.throughline.workflow.io.FileInput;

/** Where the pages of one TIFF file lie. */
final class TiffIndex {
    private static final int THUMBNAIL_OR_MASK = 0b101;

    final Path file;
    /** The pages that are marked as thumbnails or masks. */
    final BitSet marked = new BitSet();

    private final List<Long> offsets = new ArrayList<>();

    TiffIndex(Path file) throws IOException {
        this.file = file;
        try (FileInput input = new FileInput(file)) {
            TiffDirectory start = TiffDirectory.first(input);
            Set<Long> visited = new HashSet<>();
            for (long offset = start.offset; offset != 0; ) {
                if (!visited.add(offset)) {
                    throw new EOFException();
                }
                TiffDirectory directory = start.at(offset);
                // When Micro-Manager is cut off, its last page points into the zeros that it had reserved.
                if (directory.count(TiffTag.WIDTH) == 0 && start.count(TiffTag.MICRO_MANAGER) > 0) {
                    break;
                }
                marked.set(offsets.size(), (directory.integer(TiffTag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK) != 0);
                offsets.add(offset);
                offset = directory.nextOffset;
            }
        }
        if (marked.cardinality() == offsets.size()) {
            marked.clear(offsets.size() - 1);
        }
    }

    int pages() {
        return offsets.size();
    }

    /** The position of a page's directory. */
    long offset(int page) throws EOFException {
        if (page >= offsets.size()) {
            throw new EOFException();
        }
        return offsets.get(page);
    }
}
