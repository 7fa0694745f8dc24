package org.throughline.job;

import ij.ImagePlus;
import java.util.Collections;
import org.throughline.workflow.report.Layout;
import org.throughline.workflow.report.Origin;

/** An image as a job's settings read it: its axes, its units, and the channels to search and to measure. */
final class JobImage {
    final String name;
    final JobSettings settings;
    final Layout layout;
    final Units units;
    final Channel searched;
    final Origin origin;

    JobImage(ImagePlus image, String name, JobSettings settings) {
        this.name = name;
        this.settings = settings;
        layout = new Layout(image);
        units = new Units(image, settings);
        searched = new Channel(image, layout, settings.channel(), "channel");
        Channel measured = settings.measureChannel().equals(ChannelChoice.AUTO)
                ? searched
                : new Channel(image, layout, settings.measureChannel(), "measure-channel");
        origin = new Origin(
                name,
                layout,
                searched.number(),
                units.calibration,
                measured::values,
                slice -> measured.isTrueColour()
                        ? measured.shown(slice)
                        : Collections.singletonList(measured.values(slice)));
    }
}
