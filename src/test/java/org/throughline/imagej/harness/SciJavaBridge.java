package org.throughline.imagej.harness;

import ij.Menus;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import net.imagej.patcher.LegacyHooks;
import net.imagej.patcher.LegacyInjector;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.thread.ThreadService;

/**
 * Stands in for imagej-legacy, which Maven Central lacks. Like it, it makes each SciJava command an ImageJ command that
 * runs on a pool thread, which sees the options of the macro that waits for it.
 */
public final class SciJavaBridge extends LegacyHooks {
    private static Context context;

    private final Map<String, CommandInfo> commands = new HashMap<>();

    private SciJavaBridge() {}

    static void install() {
        context = new Context();
        SciJavaBridge bridge = new SciJavaBridge();
        for (CommandInfo command : commands().getCommands()) {
            if (command.getMenuPath().getLeaf() != null) {
                bridge.commands.put(command.getIdentifier(), command);
                register(command.getMenuPath().getLeaf().getName(), command.getIdentifier());
            }
        }
        LegacyInjector.installHooks(LegacyHooks.class.getClassLoader(), bridge);
    }

    /** What a script gets for {@code #@ CommandService}. */
    public static CommandService commands() {
        return context.service(CommandService.class);
    }

    @Override
    public Object interceptRunPlugIn(String identifier, String argument) {
        try {
            return commands.containsKey(identifier)
                    ? commands().run(commands.get(identifier), true).get()
                    : null;
        } catch (InterruptedException | ExecutionException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public Iterable<Thread> getThreadAncestors() {
        ThreadService threads = context.service(ThreadService.class);
        return Stream.iterate(threads.getParent(Thread.currentThread()), Objects::nonNull, threads::getParent)
                .toList();
    }

    /** ImageJ's table of commands is a raw type. */
    @SuppressWarnings("unchecked")
    private static void register(String label, String identifier) {
        Menus.getCommands().put(label, identifier);
    }
}
