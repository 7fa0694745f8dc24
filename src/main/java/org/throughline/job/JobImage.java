package org.throughline.job;

import ij.ImagePlus;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
        List<Channel> channels = channelsOf(image, layout);
        origin = new Origin(
                name,
                layout,
                searched.number(),
                units.calibration,
                measured::values,
                slice -> measured.isTrueColour()
                        ? measured.shown(slice)
                        : Collections.singletonList(measured.values(slice)),
                slice -> channels.stream().map(channel -> channel.values(slice)).collect(Collectors.toList()));
    }

    /** Each channel by itself; red, green and blue are three. */
    static List<Channel> channelsOf(ImagePlus image, Layout layout) {
        boolean colour =
                layout.channels == 1 && new Channel(image, layout, ChannelChoice.AUTO, "channel").isTrueColour();
        return IntStream.rangeClosed(1, colour ? ChannelChoice.COLOURS.size() : layout.channels)
                .mapToObj(number -> new Channel(image, layout, ChannelChoice.parse(String.valueOf(number)), "channel"))
                .collect(Collectors.toList());
    }
}
