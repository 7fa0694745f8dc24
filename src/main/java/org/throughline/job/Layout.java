package org.throughline.job;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** An image's size and axes, and the position that it showed. A slice is a z and a t, numbered from 1, z first. */
final class Layout {
    final int width;
    final int height;
    final int channels;
    final int depth;
    final int frames;
    final int currentChannel;

    private final int currentZ;
    private final int currentT;
    private final boolean hyperstack;
    private final boolean channelsOverlaid;

    Layout(ImagePlus image) {
        width = image.getWidth();
        height = image.getHeight();
        channels = image.getNChannels();
        depth = image.getNSlices();
        frames = image.getNFrames();
        // An image without a window keeps its stack index up to date, but not always its c, z and t.
        int index = Math.max(1, image.getCurrentSlice());
        currentChannel = (index - 1) % channels + 1;
        currentZ = z(sliceOf(index));
        currentT = t(sliceOf(index));
        hyperstack = channels > 1 || depth > 1 && frames > 1 || image.isHyperStack();
        channelsOverlaid = image.isComposite() && image.getCompositeMode() == IJ.COMPOSITE;
    }

    int sliceCount() {
        return depth * frames;
    }

    int current() {
        return slice(currentZ, currentT);
    }

    int z(int slice) {
        return (slice - 1) % depth + 1;
    }

    int t(int slice) {
        return (slice - 1) / depth + 1;
    }

    int stackIndex(int channel, int slice) {
        return (slice - 1) * channels + channel;
    }

    int sliceOf(int stackIndex) {
        return (stackIndex - 1) / channels + 1;
    }

    /** The chosen slices: all in one sequence or, to follow curves through a hyperstack, one along t for each z. */
    List<List<Integer>> sequences(JobSettings settings) {
        BitSet zs;
        BitSet ts;
        if (depth > 1 && frames > 1) {
            zs = settings.slices().among(depth, currentZ, "slices");
            ts = settings.frames().among(frames, currentT, "frames");
        } else {
            // Files often call time z or the reverse, so both options choose along the only axis.
            BitSet chosen = settings.slices().among(sliceCount(), current(), "slices");
            chosen.and(settings.frames().among(sliceCount(), current(), "frames"));
            if (chosen.isEmpty()) {
                throw new JobException("slices and frames have no slice in common, and this stack has only one axis.");
            }
            return Collections.singletonList(chosen.stream().boxed().collect(Collectors.toList()));
        }
        List<List<Integer>> alongTime = zs.stream()
                .mapToObj(z -> ts.stream().mapToObj(t -> slice(z, t)).collect(Collectors.toList()))
                .collect(Collectors.toList());
        if (settings.detection().maxMotion().isPresent() && ts.cardinality() > 1) {
            return alongTime;
        }
        return Collections.singletonList(
                alongTime.stream().flatMap(List::stream).sorted().collect(Collectors.toList()));
    }

    /** Ties a ROI to a slice. Channel 0 stands for all. */
    void place(Roi roi, int channel, int slice) {
        if (hyperstack) {
            roi.setPosition(channelsOverlaid ? 0 : channel, z(slice), t(slice));
        } else {
            roi.setPosition(sliceCount() > 1 ? slice : 0);
        }
    }

    private int slice(int z, int t) {
        return (t - 1) * depth + z;
    }
}
