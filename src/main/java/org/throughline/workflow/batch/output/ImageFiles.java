package org.throughline.workflow.batch.output;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.throughline.detect.Curve;
import org.throughline.job.SliceResult;
import org.throughline.job.Table;
import org.throughline.workflow.batch.folder.FolderWriter;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.Staging;
import org.throughline.workflow.report.FrontPool;
import org.throughline.workflow.report.Notes;
import org.throughline.workflow.report.RoiZip;

/** Stages the files of one image as its slices come, keeping only the slice that its picture will show. */
public final class ImageFiles implements Consumer<SliceResult>, Closeable {
    static final String ROIS = ".rois.zip";
    public static final String PICTURE = ".curves.png";
    static final String THUMBNAIL = ".thumbnail.png";

    private static final int PICTURE_SIDE = 4096;
    private static final int THUMBNAIL_SIDE = 256;

    private final Staging staging;
    private final ImageRecord record;
    private final ExtraImages extras;
    private final Map<Table, OutputStream> tables = new EnumMap<>(Table.class);
    private final Notes notes = new Notes();
    private final FrontPool fronts = new FrontPool();
    private ZipOutputStream rois;
    private SliceResult leastConfident;

    public ImageFiles(Staging staging, ImageRecord record, ImagePlus image) {
        this.staging = staging;
        this.record = record;
        extras = new ExtraImages(staging, image);
    }

    public static String suffix(Table table) {
        return "." + table.fileName();
    }

    @Override
    public void accept(SliceResult result) {
        count(result);
        result.addTo(fronts);
        notes.add(String.valueOf(result.slice()), result.notes());
        try {
            for (Table table : Table.values()) {
                if (result.fills(table)) {
                    addRows(table, result.csv(table));
                }
            }
            addRois(result);
            extras.add(result);
        } catch (IOException fault) {
            throw FolderWriter.cannotWrite(staging.destination, fault);
        }
    }

    /** Stages what needs all slices, and completes the record. */
    public void finish() throws IOException {
        record.notes.addAll(notes.ofSlices());
        record.notes.sort(Comparator.comparing(Notes::isWarning));
        record.fronts.addAll(fronts.stored());
        record.pictureSlice = leastConfident.slice();
        BufferedImage picture = leastConfident.picture(PICTURE_SIDE);
        save(picture, PICTURE);
        if (Math.max(picture.getWidth(), picture.getHeight()) <= THUMBNAIL_SIDE) {
            Files.copy(staging.file(PICTURE), staging.file(THUMBNAIL));
        } else {
            save(leastConfident.picture(THUMBNAIL_SIDE), THUMBNAIL);
        }
        extras.finish();
    }

    @Override
    public void close() throws IOException {
        List<Closeable> streams = new ArrayList<>(tables.values());
        if (rois != null) {
            streams.add(rois);
        }
        IOException fault = null;
        for (Closeable stream : streams) {
            try {
                stream.close();
            } catch (IOException failed) {
                fault = failed;
            }
        }
        if (fault != null) {
            throw fault;
        }
    }

    private void save(BufferedImage picture, String suffix) throws IOException {
        try (OutputStream file = staging.create(suffix)) {
            Png.writeForViewing(picture, file);
        }
    }

    private void count(SliceResult result) {
        List<Curve> curves = result.detection().curves();
        double least = curves.stream().mapToDouble(Curve::significance).min().orElse(Double.NaN);
        boolean firstCurves = record.curves == 0 && !curves.isEmpty();
        if (leastConfident == null || firstCurves || least < record.significance) {
            leastConfident = result;
            record.significance = least;
        }
        record.slices++;
        record.emptySlices += curves.isEmpty() ? 1 : 0;
        record.curves += curves.size();
    }

    private void addRows(Table table, String rows) throws IOException {
        if (!tables.containsKey(table)) {
            tables.put(table, staging.create(suffix(table)));
        }
        tables.get(table).write(rows.getBytes(StandardCharsets.UTF_8));
    }

    private void addRois(SliceResult result) throws IOException {

        for (Roi roi : result.rois()) {
            if (rois == null) {
                rois = new ZipOutputStream(staging.create(ROIS));
                rois.setLevel(Deflater.BEST_SPEED);
            }
            RoiZip.add(roi, rois);
        }
    }
}
