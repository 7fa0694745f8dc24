package org.throughline.cli;

import ij.gui.Roi;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.detect.Progress;
import org.throughline.job.Faults;
import org.throughline.job.JobException;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.kymograph.KymographSettings;
import org.throughline.workflow.kymograph.Kymographs;
import org.throughline.workflow.report.Notes;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code throughline kymograph}: samples a movie along lines. */
final class KymographCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        spec.name("kymograph")
                .usageMessage()
                .customSynopsis(
                        "throughline kymograph MOVIE... (--line POINTS|auto | --roi FILE) --output DIR [OPTION]...")
                .description("Makes a calibrated kymograph along each line, for detect --preset tracks.");
        spec.addPositional(Command.paths("MOVIE", "Image files that hold time series."));
        options().forEach(option -> spec.addOption(DetectCommand.argumentFor(option, KymographSettings.defaults())));
    }

    @Override
    public boolean run(ParseResult call, Terminal terminal) {
        Map<String, String> typed = new HashMap<>();
        options()
                .filter(option -> call.hasMatchedOption(option.name()))
                .forEach(option -> typed.put(
                        option.name(),
                        String.join(";", call.matchedOption(option.name()).stringValues())));
        KymographSettings settings = KymographSettings.options().parse(KymographSettings.defaults(), typed);
        List<Roi> lines = settings.givenLines();
        if (lines.isEmpty() && !settings.findsLines()) {
            throw new InvalidOptionException(
                    "Give the line with --line \"x,y;x,y\", a file of lines with --roi FILE, or --line auto.");
        }
        if (!settings.output().isPresent()) {
            throw new InvalidOptionException("Name the folder for the kymographs with --output DIR.");
        }
        boolean done = true;
        Notes notes = new Notes();
        Set<Path> given = Command.paths(call).stream()
                .map(file -> file.toAbsolutePath().normalize())
                .collect(Collectors.toSet());
        for (Path file : Command.paths(call)) {
            try (ImageContainer movies = new CommandLineOpener().read(file)) {
                if (movies.firstPart().filter(given::contains).isPresent()) {
                    notes.add(
                            file.getFileName().toString(),
                            Collections.singletonList("It continues another file, and was read with that."));
                    continue;
                }
                int count = movies.seriesNames().size();
                for (int series = 0; series < count; series++) {
                    String title = file.getFileName() + (count > 1 ? " series " + (series + 1) : "");
                    done &= make(movies, series, title, lines, settings, notes, terminal);
                }
            } catch (IOException unreadable) {
                terminal.failed(file.toString(), Faults.describe(unreadable));
                done = false;
            }
        }
        notes.forEach(terminal::noted);
        return done;
    }

    /** A series that fails is reported, and the rest go on. */
    private static boolean make(
            ImageContainer movies,
            int series,
            String title,
            List<Roi> lines,
            KymographSettings settings,
            Notes notes,
            Terminal terminal) {
        // Only a plane is held at a time, so no movie is too large.
        try (OpenImage movie = movies.open(series, (width, height, bytes) -> {})) {
            movie.image().setTitle(title);
            Kymographs made = Kymographs.of(movie.image(), lines, settings, Progress.SILENT);
            notes.add(
                    title,
                    Stream.concat(movie.notes().stream(), made.notes().stream()).collect(Collectors.toList()));
            for (Path saved : made.save(settings.output().get())) {
                terminal.say((saved.toString().endsWith(".zip") ? "Lines: " : "Kymograph: ") + saved);
            }
            return true;
        } catch (IOException | UncheckedIOException | JobException fault) {
            terminal.failed(title, Faults.describe(fault));
            return false;
        }
    }

    private static Stream<Option<KymographSettings, ?>> options() {
        return KymographSettings.options().options().stream()
                .filter(option -> !option.name().equals(KymographSettings.ROI_MANAGER));
    }
}
