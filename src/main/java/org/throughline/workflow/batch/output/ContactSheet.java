package org.throughline.workflow.batch.output;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.throughline.detect.Curve;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.ResultFolder;
import org.throughline.workflow.report.Notes;

/** A web page of every image's picture, with those that most need a look first. It has no scripts. */
final class ContactSheet {

    private static final String HEAD = String.join(
            "\n",
            "<!DOCTYPE html>",
            "<html lang=\"en\">",
            "<meta charset=\"utf-8\">",
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
            "<title>Throughline results</title>",
            "<style>",
            "body { font: 14px/1.4 system-ui, sans-serif; margin: 24px; color: #1c2126; background: #f4f5f7; }",
            "main { display: grid; grid-template-columns: repeat(auto-fill, 272px); gap: 16px; }",
            "figure { margin: 0; padding: 8px; background: white; border-top: 4px solid #2b7bb9; }",
            "figure.doubtful { border-color: #d9730d; }",
            "img { display: block; width: 256px; height: 256px; object-fit: contain; background: #1c2126; }",
            "figcaption { margin-top: 6px; overflow-wrap: anywhere; }",
            "figcaption small { display: block; color: #5a626b; }",
            "li b { color: #b3261e; }",
            "</style>",
            "<h1>Throughline results</h1>\n");

    private ContactSheet() {}

    static String of(List<ImageRecord> records, List<String> tables, String skipped) {
        StringBuilder page = new StringBuilder(HEAD);
        List<ImageRecord> traced =
                records.stream().filter(ImageRecord::hasResults).collect(Collectors.toList());
        long failed =
                records.stream().filter(record -> !record.failure.isEmpty()).count();
        long curves = records.stream().mapToLong(record -> record.curves).sum();
        page.append("<p>" + Notes.counted(curves, "curve") + " in "
                + Notes.counted(traced.size(), "image") + ", least confident first. "
                + "An orange bar marks a slice without a curve, a curve that could be noise, or a warning."
                + (skipped.isEmpty() ? "" : " " + escape(skipped)) + "</p>\n<p>");
        for (String name : tables) {
            page.append("<a href=\"" + name + "\">" + name + "</a>\n");
        }
        page.append("<a href=\"" + ResultFolder.SETTINGS + "\">" + ResultFolder.SETTINGS + "</a>\n</p>\n");

        Set<String> ofAll = new LinkedHashSet<>(traced.size() > 1 ? traced.get(0).notes : Collections.emptyList());
        traced.forEach(record -> ofAll.retainAll(record.notes));
        ofAll.forEach(note -> page.append("<p>All " + traced.size() + " images: " + escape(note) + "</p>\n"));
        if (failed > 0) {
            page.append("<h2>" + failed + " failed</h2>\n<ul>\n");
            records.stream()
                    .filter(record -> !record.failure.isEmpty())
                    .forEach(record -> page.append(
                            "<li><b>" + escape(record.name) + "</b>: " + escape(record.failure) + "</li>\n"));
            page.append("</ul>\n");
        }
        page.append("<main>\n");
        traced.stream()
                .sorted(Comparator.comparing((ImageRecord record) -> record.curves > 0)
                        .thenComparing(record -> record.emptySlices == 0)
                        .thenComparingDouble(record -> record.significance))
                .forEach(record -> page.append(figure(record, ofAll)));
        return page.append("</main>\n</html>\n").toString();
    }

    private static String figure(ImageRecord record, Set<String> saidAbove) {
        List<String> notes = new ArrayList<>(record.notes);
        notes.removeAll(saidAbove);
        boolean doubtful = notes.stream().anyMatch(Notes::isWarning)
                || record.emptySlices > 0
                || record.significance < Curve.SIGNIFICANT;
        StringBuilder figure = new StringBuilder(doubtful ? "<figure class=\"doubtful\">" : "<figure>");
        figure.append("<a href=\"" + link(record, ImageFiles.PICTURE) + "\"><img loading=\"lazy\" src=\""
                + link(record, ImageFiles.THUMBNAIL) + "\" alt=\"The curves drawn on the image\"></a>\n");
        figure.append("<figcaption><b>" + escape(record.name) + "</b><br>");
        figure.append(Notes.counted(record.curves, "curve"));
        if (!Double.isNaN(record.significance)) {
            figure.append(record.curves > 1 ? ", least significance " : ", significance ");
            figure.append(String.format(Locale.ROOT, "%.1f", record.significance));
        }
        if (record.files.containsKey(ImageFiles.ROIS)) {
            figure.append(" <a href=\"" + link(record, ImageFiles.ROIS) + "\">ROIs</a>");
        }
        if (record.slices > 1) {
            figure.append("<small>Shows slice " + record.pictureSlice + "; " + record.slices + " searched"
                    + (record.emptySlices > 0 ? ", " + record.emptySlices + " without a curve" : "") + ".</small>");
        }
        notes.forEach(note -> figure.append("<small>" + escape(note) + "</small>"));
        return figure.append("</figcaption></figure>\n").toString();
    }

    private static String link(ImageRecord record, String suffix) {
        StringBuilder link = new StringBuilder(ResultFolder.TRACES + "/");
        for (byte code : (record.stem + suffix).getBytes(StandardCharsets.UTF_8)) {
            if (code > 0 && (Character.isLetterOrDigit(code) || "/._-".indexOf(code) >= 0)) {
                link.append((char) code);
            } else {
                link.append('%').append(Integer.toHexString(0x100 | code & 0xff), 1, 3);
            }
        }
        return link.toString();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
