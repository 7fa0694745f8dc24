package org.throughline.cli;

import ij.gui.Roi;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code throughline kymograph}: samples a movie along lines. */
final class KymographCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        spec.name("kymograph")
                .usageMessage()
                .customSynopsis(
                        "throughline kymograph MOVIE... (--line \"X,Y;X,Y;...\" | --roi FILE) --output DIR [OPTION]...")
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
        if (lines.isEmpty()) {
            throw new InvalidOptionException(
                    "Give the line with --line \"x,y;x,y\", or a file of lines with --roi FILE.");
        }
        Path folder = settings.output()
                .orElseThrow(() -> new InvalidOptionException("Name the folder for the kymographs with --output DIR."));
        boolean done = true;
        for (Path file : Command.paths(call)) {
            try (ImageContainer movies = new CommandLineOpener().read(file)) {
                int count = movies.seriesNames().size();
                for (int series = 0; series < count; series++) {
                    String title = file.getFileName() + (count > 1 ? " series " + (series + 1) : "");
                    done &= make(movies, series, title, lines, settings, folder, terminal);
                }
            } catch (IOException unreadable) {
                terminal.failed(file.toString(), Faults.describe(unreadable));
                done = false;
            }
        }
        return done;
    }

    /** A series that fails is reported, and the rest go on. */
    private static boolean make(
            ImageContainer movies,
            int series,
            String title,
            List<Roi> lines,
            KymographSettings settings,
            Path folder,
            Terminal terminal) {
        // Only a plane is held at a time, so no movie is too large.
        try (OpenImage movie = movies.open(series, (width, height, bytes) -> {})) {
            movie.image().setTitle(title);
            Kymographs made = Kymographs.of(movie.image(), lines, settings, Progress.SILENT);
            Stream.concat(movie.notes().stream(), made.notes().stream()).forEach(note -> terminal.noted(title, note));
            made.save(folder).forEach(saved -> terminal.say("Kymograph: " + saved));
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
