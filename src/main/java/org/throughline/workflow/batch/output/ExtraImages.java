package org.throughline.workflow.batch.output;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.io.TiffEncoder;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.throughline.job.SliceResult;
import org.throughline.workflow.batch.folder.Staging;
import org.throughline.workflow.report.HeightMaps;

/** Stages an image's plots, masks and the like, each kind as one stack. Planes wait on disk, not in memory. */
final class ExtraImages {
    private final Staging staging;
    private final ImagePlus source;
    private final HeightMaps heightMaps = new HeightMaps();
    private final Map<String, DiskStack> stacks = new LinkedHashMap<>();
    private final List<Integer> slices = new ArrayList<>();

    ExtraImages(Staging staging, ImagePlus source) {
        this.staging = staging;
        this.source = source;
    }

    void add(SliceResult result) throws IOException {
        slices.add(result.slice());
        result.addTo(heightMaps);
        for (ImagePlus image : imagesOf(result)) {
            stacks.computeIfAbsent(image.getTitle(), title -> new DiskStack(image, result.slice()))
                    .add(image, result.slice());
        }
    }

    void finish() throws IOException {
        // Curves followed through time come z by z, not in the stack's order.
        slices.sort(null);
        for (DiskStack stack : stacks.values()) {
            save(stack.toImage());
            for (int slice : slices) {
                Files.deleteIfExists(stack.fileOf(slice));
            }
        }
        for (ImagePlus map : heightMaps.images()) {
            save(map);
        }
    }

    /** One at a time: ImageJ's plots write their numbers with formats that all threads share. */
    private static synchronized List<ImagePlus> imagesOf(SliceResult result) {
        return result.images();
    }

    private void save(ImagePlus image) throws IOException {
        boolean plot = image.getBitDepth() == 24 && image.getStackSize() == 1;
        try (OutputStream file = staging.create("." + image.getTitle() + (plot ? ".png" : ".tif"))) {
            if (plot) {
                Png.write(image.getBufferedImage(), file);
            } else {
                writeTiff(image, file);
            }
        }
    }

    /** Not by FileSaver, which answers a full disk with a dialog. */
    private static void writeTiff(ImagePlus image, OutputStream file) throws IOException {
        FileInfo info = image.getFileInfo();
        info.description = new FileSaver(image).getDescriptionString();
        if (image.getStackSize() > 1 && image.getStack().isVirtual()) {
            info.virtualStack = (VirtualStack) image.getStack();
        }
        new TiffEncoder(info).write(file);
    }

    /** One kind of image with a plane for every slice searched: blank where it had none, padded where smaller. */
    private final class DiskStack extends VirtualStack {
        private final ImagePlus model;
        private final int modelSlice;
        private int width;
        private int height;

        DiskStack(ImagePlus first, int slice) {
            model = first;
            modelSlice = slice;
        }

        void add(ImagePlus image, int slice) throws IOException {
            width = Math.max(width, image.getWidth());
            height = Math.max(height, image.getHeight());
            if (image != model) {
                try (OutputStream file = Files.newOutputStream(fileOf(slice))) {
                    writeTiff(image, file);
                }
            }
        }

        Path fileOf(int slice) {
            return staging.file(model.getTitle() + "-plane-" + slice);
        }

        ImagePlus toImage() {
            if (slices.size() == 1) {
                return model;
            }
            ImagePlus stack = new ImagePlus(model.getTitle(), this);
            stack.setCalibration(model.getCalibration());
            if (slices.size() == source.getNSlices() * source.getNFrames()) {
                stack.setDimensions(1, source.getNSlices(), source.getNFrames());
            }
            return stack;
        }

        @Override
        public ImageProcessor getProcessor(int n) {
            ImageProcessor plane = model.getProcessor().createProcessor(width, height);
            int slice = slices.get(n - 1);
            if (slice == modelSlice) {
                plane.insert(model.getProcessor(), 0, 0);
            } else if (Files.exists(fileOf(slice))) {
                try {
                    plane.insert(
                            new Opener()
                                    .deserialize(Files.readAllBytes(fileOf(slice)))
                                    .getProcessor(),
                            0,
                            0);
                } catch (IOException unreadable) {
                    throw new UncheckedIOException(unreadable);
                }
            }
            return plane;
        }

        @Override
        public Object getPixels(int n) {
            return getProcessor(n).getPixels();
        }

        @Override
        public String getSliceLabel(int n) {
            return null;
        }

        @Override
        public int getSize() {
            return slices.size();
        }

        @Override
        public int size() {
            return slices.size();
        }

        @Override
        public int getWidth() {
            return width;
        }

        @Override
        public int getHeight() {
            return height;
        }
    }
}
