package org.throughline.cli;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.throughline.detect.DetectionException;
import org.throughline.job.JobException;
import org.throughline.option.InvalidOptionException;
import org.throughline.workflow.batch.folder.BatchException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code scripts/throughline}. */
public final class Main {
    private static final int DONE = 0;
    private static final int FAILED = 1;
    private static final int WRONG_CALL = 2;
    private static final int HELP_WIDTH = 100;

    private Main() {}

    /** Exits with 0 when done, 1 if an input or the writing failed, and 2 for a wrong call. */
    public static void main(String[] arguments) {
        setUpProcess();
        PrintWriter out = new PrintWriter(System.out, true);
        // Without a screen ImageJ logs to System.out, which would repeat our messages in its own words.
        System.setOut(new PrintStream(new ByteArrayOutputStream() {
            @Override
            public void write(byte[] bytes, int offset, int length) {}
        }));
        System.exit(run(arguments, out, new PrintWriter(System.err, true)));
    }

    static void setUpProcess() {
        System.setProperty("java.awt.headless", "true");
        // Converters that no option uses, and that picocli would load by reflection at every start.
        System.setProperty("picocli.converters.excludes", "java.(sql|time|nio).*");
    }

    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        // ImageJ's classes take about as long to wake as picocli's, so both do it at once.
        CompletableFuture<ImagePlus> wakeImageJ =
                CompletableFuture.supplyAsync(() -> new ImagePlus("", new ByteProcessor(1, 1)));
        List<Command> commands = Arrays.asList(
                new DetectCommand(), new KymographCommand(), new LearnCommand(), new DemoCommand(), new MergeCommand());
        CommandLine parser = parser(commands).setOut(out).setErr(err);
        Terminal terminal = new Terminal(out, err);
        try {
            ParseResult call = parser.parseArgs(arguments);
            if (CommandLine.executeHelpRequest(call) != null) {
                return DONE;
            }
            if (!call.hasSubcommand()) {
                parser.usage(err);
                return WRONG_CALL;
            }
            wakeImageJ.join();
            Command command = (Command) call.subcommand().commandSpec().userObject();
            return command.run(call.subcommand(), terminal) ? DONE : FAILED;
        } catch (ParameterException wrong) {
            terminal.error(explain(wrong));
            return WRONG_CALL;
        } catch (InvalidOptionException wrong) {
            terminal.error(wrong.getMessage());
            return WRONG_CALL;
        } catch (BatchException | JobException | DetectionException failure) {
            terminal.error(failure.getMessage());
            return FAILED;
        } catch (OutOfMemoryError tooMuch) {
            terminal.error("Java ran out of memory. Give it more with JAVA_OPTS=-Xmx...");
            return FAILED;
        } catch (RuntimeException unforeseen) {
            terminal.error("Throughline met an unexpected fault; please report it: " + unforeseen);
            return FAILED;
        }
    }

    private static CommandLine parser(List<Command> commands) {
        CommandSpec top = withHelp(CommandSpec.create().name("throughline"));
        top.usageMessage().description("Finds the curves that run through images.");
        top.version("Throughline " + Main.class.getPackage().getImplementationVersion());
        top.addOption(OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        for (Command command : commands) {
            CommandSpec spec = CommandSpec.wrapWithoutInspection(command);
            command.declare(spec);
            top.addSubcommand(spec.name(), withHelp(spec));
        }
        // File names may start with @ or hold ${...}.
        return new CommandLine(top)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }

    private static CommandSpec withHelp(CommandSpec spec) {
        spec.usageMessage().width(HELP_WIDTH).longOptionsMaxWidth(28).sortOptions(false);
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    private static String explain(ParameterException wrong) {
        CommandSpec command = wrong.getCommandLine().getCommandSpec();
        String message = wrong.getMessage();
        if (wrong instanceof UnmatchedArgumentException) {
            UnmatchedArgumentException unmatched = (UnmatchedArgumentException) wrong;
            String word = unmatched.getUnmatched().get(0);
            String kind = word.startsWith("-") ? "option" : command.parent() == null ? "command" : "argument";
            message = "Unknown " + kind + " \"" + word + "\"";
        }
        return message + ". See " + command.qualifiedName() + " --help.";
    }
}
