package org.throughline.imagej.harness;

import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.text.TextWindow;
import java.awt.AWTException;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.geom.Area;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JLabel;

/** A user's eyes and hands, for tests that run {@link InImageJ}. */
public final class Desktop {
    /** Where ImageJ keeps the last settings of Detect Curves. */
    public static final String REMEMBERED = "throughline.detect";

    private static final long PATIENCE_NANOSECONDS = 90_000_000_000L;

    private Desktop() {}

    /** Closes all that a user or an example has opened, and forgets the dialog's settings. */
    public static void clear() {
        onEventThread(() -> {
            for (int id : WindowManager.getImageCount() == 0 ? new int[0] : WindowManager.getIDList()) {
                WindowManager.getImage(id).changes = false;
                WindowManager.getImage(id).close();
            }
            ResultsTable.getResultsTable().reset();
            if (!GraphicsEnvironment.isHeadless()) {
                closeWindows();
            }
        });
        WindowManager.setTempCurrentImage(null);
        Prefs.set(REMEMBERED, (String) null);
        IJ.resetEscape();
    }

    private static void closeWindows() {
        if (RoiManager.getInstance() != null) {
            RoiManager.getInstance().reset();
            RoiManager.getInstance().close();
        }
        if (Recorder.getInstance() != null) {
            Recorder.getInstance().close();
        }
        for (Window window : Window.getWindows()) {
            if (window instanceof TextWindow text && text.isShowing()) {
                text.close(false);
            } else if (window != IJ.getInstance()) {
                window.dispose();
            }
        }
        IJ.setTool("rectangle");
    }

    /** All that an action prints to the console and the Log. */
    public static String printed(Runnable action) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        System.setOut(new PrintStream(text, true, StandardCharsets.UTF_8));
        System.setErr(System.out);
        try {
            action.run();
        } finally {
            System.setOut(out);
            System.setErr(err);
            out.print(text.toString(StandardCharsets.UTF_8));
        }
        return text.toString(StandardCharsets.UTF_8) + Objects.toString(IJ.getLog(), "");
    }

    /** Chooses an entry of the Plugins > Throughline menu, which ImageJ then runs on a thread of its own. */
    public static void chooseMenu(String... path) {
        MenuItem item = itemOf((Menu) itemOf(Menus.getMenuBar().getMenu(5), "Throughline"), path[0]);
        for (int level = 1; level < path.length; level++) {
            item = itemOf((Menu) item, path[level]);
        }
        ActionEvent click = new ActionEvent(item, ActionEvent.ACTION_PERFORMED, item.getActionCommand());
        Toolkit.getDefaultToolkit().getSystemEventQueue().postEvent(click);
    }

    /** Opens a sample from the menu, with room for a dialog on its right. */
    public static ImagePlus openSample(String... menu) {
        int before = WindowManager.getImageCount();
        chooseMenu(menu);
        await("the sample", () -> WindowManager.getImageCount() > before);
        awaitEnd(menu[menu.length - 1]);
        ImagePlus image = IJ.getImage();
        onEventThread(() -> image.getWindow().setLocation(20, 130));
        return image;
    }

    /** Waits until the thread of a menu command has ended. */
    public static void awaitEnd(String command) {
        await(command + " to end", () -> !hasThread(command));
    }

    public static boolean hasThread(String name) {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals(name));
    }

    /** Polls a condition on the event thread, so it also shows that the windows are not frozen. */
    public static void await(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!read(condition::getAsBoolean)) {
            if (System.nanoTime() - start > PATIENCE_NANOSECONDS) {
                fail("Gave up waiting for " + what);
            }
            IJ.wait(20);
        }
    }

    public static Window awaitWindow(String title) {
        await("the window " + title, () -> window(title).isPresent());
        return window(title).orElseThrow();
    }

    /** The text of ImageJ's status bar. */
    public static String status() {
        return descendants(IJ.getInstance().getStatusBar())
                .filter(JLabel.class::isInstance)
                .map(label -> ((JLabel) label).getText())
                .findFirst()
                .orElseThrow();
    }

    public static List<String> titles() {
        return Stream.of(Window.getWindows())
                .filter(Window::isShowing)
                .map(Desktop::titleOf)
                .toList();
    }

    public static <T> T read(Supplier<T> reader) {
        return CompletableFuture.supplyAsync(reader, EventQueue::invokeLater).join();
    }

    public static void onEventThread(Runnable action) {
        CompletableFuture.runAsync(action, EventQueue::invokeLater).join();
    }

    /** Runs a macro to its end, and gives what it returns. An error in it fails the test. */
    public static String macro(String code) {
        Interpreter interpreter = new Interpreter();
        CompletableFuture<String> result = startMacro(interpreter, code);
        await("the macro", () -> result.isDone() || window("Macro Error").isPresent());
        if (interpreter.getErrorMessage() != null) {
            fail(interpreter.getErrorMessage() + " in\n" + code);
        }
        return result.join();
    }

    /** Runs a macro that must stop with an error before its end, and gives the message. */
    public static String macroError(String code) {
        Interpreter interpreter = new Interpreter();
        // Only the window of the message is left out: closing a modal window while it opens can hang AWT.
        interpreter.setIgnoreErrors(true);
        CompletableFuture<String> result = startMacro(interpreter, code + " return 'went on';");
        await("the macro", result::isDone);
        if ("went on".equals(result.join()) || interpreter.getErrorMessage() == null) {
            fail("No error stopped " + code);
        }
        return interpreter.getErrorMessage().replace('\n', ' ');
    }

    public static CompletableFuture<String> startMacro(Interpreter interpreter, String code) {
        return CompletableFuture.supplyAsync(
                () -> interpreter.run(code, null), work -> new Thread(work, "Test Macro$").start());
    }

    /** Acts while the window manager, a child of this process, answers only every 50 ms, as on a busy desktop. */
    public static <T> T withSlowWindowManager(Supplier<T> action) throws IOException {
        String stutter = """
            trap 'kill -CONT $0; exit' TERM
            while kill -STOP $0; do sleep 0.05; kill -CONT $0; sleep 0.002; done
            """;
        ProcessHandle manager = ProcessHandle.current()
                .children()
                .filter(child -> child.info().command().orElse("").endsWith("openbox"))
                .findFirst()
                .orElseThrow();
        Process brake = new ProcessBuilder("sh", "-c", stutter, Long.toString(manager.pid())).start();
        try {
            return action.get();
        } finally {
            brake.destroy();
            brake.onExit().join();
        }
    }

    /** The recorded line that holds a text. */
    public static String recordedLine(String text) {
        await("a recorded " + text, () -> Recorder.getInstance().getText().contains(text));
        List<String> lines = Recorder.getInstance()
                .getText()
                .lines()
                .filter(line -> line.contains(text))
                .toList();
        return lines.size() == 1 ? lines.get(0) : fail("Recorded more than once: " + lines);
    }

    /** Clicks on a pixel with the real mouse. */
    public static void click(ImagePlus image, int x, int y) {
        focus(image.getWindow());
        ImageCanvas canvas = image.getCanvas();
        Point corner = read(canvas::getLocationOnScreen);
        Robot robot = robot();
        robot.mouseMove(corner.x + canvas.screenX(x), corner.y + canvas.screenY(y));
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    /** Presses Esc on the real keyboard. */
    public static void pressEscape(Window window) {
        focus(window);
        Robot robot = robot();
        robot.keyPress(KeyEvent.VK_ESCAPE);
        robot.keyRelease(KeyEvent.VK_ESCAPE);
    }

    /** Saves these windows, or the whole screen, to {@code target/screenshots}. */
    public static void screenshot(String name, Window... windows) {
        Robot robot = robot();
        // ImageJ leaves an image's subtitle doubled after its window has moved.
        Stream.of(Window.getWindows()).forEach(Window::repaint);
        robot.waitForIdle();
        // Nothing tells when the window manager has finished drawing, and no assertion rests on the picture.
        robot.delay(400);
        Rectangle area = Stream.of(windows)
                .map(Window::getBounds)
                .reduce(Rectangle::union)
                .orElse(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()));
        BufferedImage picture = robot.createScreenCapture(area);
        if (windows.length > 0) {
            Area between = new Area(area);
            Stream.of(windows).forEach(window -> between.subtract(new Area(window.getBounds())));
            Graphics2D graphics = picture.createGraphics();
            graphics.translate(-area.x, -area.y);
            graphics.setColor(Color.WHITE);
            graphics.fill(between);
        }
        File file = new File("target/screenshots", name + ".png");
        file.getParentFile().mkdirs();
        try {
            ImageIO.write(picture, "png", file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Stream<Component> descendants(Component component) {
        Stream<Component> children = component instanceof Container parent
                ? Stream.of(parent.getComponents()).flatMap(Desktop::descendants)
                : Stream.empty();
        return Stream.concat(Stream.of(component), children);
    }

    private static void focus(Window window) {
        await("the focus", () -> {
            boolean focused = window.isFocused() && window.getFocusOwner() != null;
            if (!focused) {
                window.toFront();
                window.requestFocus();
            }
            return focused;
        });
    }

    private static Optional<Window> window(String title) {
        return Stream.of(Window.getWindows())
                .filter(window -> window.isShowing() && titleOf(window).equals(title))
                .findFirst();
    }

    private static String titleOf(Window window) {
        return window instanceof Frame frame ? frame.getTitle() : window instanceof Dialog box ? box.getTitle() : "";
    }

    private static MenuItem itemOf(Menu menu, String label) {
        return IntStream.range(0, menu.getItemCount())
                .mapToObj(menu::getItem)
                .filter(item -> item.getLabel().equals(label))
                .findFirst()
                .orElseGet(() -> fail(menu.getLabel() + " has no entry " + label));
    }

    private static Robot robot() {
        try {
            return new Robot();
        } catch (AWTException unsupported) {
            throw new IllegalStateException(unsupported);
        }
    }
}
