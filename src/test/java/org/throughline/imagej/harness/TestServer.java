package org.throughline.imagej.harness;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImageJ;
import ij.WindowManager;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.platform.commons.support.ReflectionSupport;

/** Starts ImageJ, then runs the tests that are named on standard input, each on a cleared desktop. */
final class TestServer {
    static final String PASSED = "== passed";
    static final String FAILED = "== failed";

    private static final List<Throwable> UNCAUGHT = new CopyOnWriteArrayList<>();

    private TestServer() {}

    public static void main(String[] arguments) {
        run(() -> {});
    }

    static void run(Runnable whenImageJIsUp) {
        try {
            if (GraphicsEnvironment.isHeadless()) {
                // Any command makes ImageJ read its menus.
                IJ.run("Clear Results");
            } else {
                new ImageJ(ImageJ.EMBEDDED);
            }
            whenImageJIsUp.run();
            IJ.setExceptionHandler(UNCAUGHT::add);
            Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> UNCAUGHT.add(failure));
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(request -> System.out.println("\n" + serve(request.split(" "))));
        } catch (RuntimeException | Error failure) {
            failure.printStackTrace(System.out);
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static String serve(String[] request) {
        // A fresh thread, because ImageJ keeps a macro's state in the name of the thread.
        FutureTask<Void> test = new FutureTask<>(() -> {
            Desktop.clear();
            UNCAUGHT.clear();
            Class<?> type = Class.forName(request[0]);
            ReflectionSupport.invokeMethod(
                    ReflectionSupport.findMethod(type, request[1]).orElseThrow(), ReflectionSupport.newInstance(type));
            assertThat(Desktop.titles()).doesNotContain("Exception");
            assertThat(UNCAUGHT).isEmpty();
            return null;
        });
        new Thread(test, "test").start();
        try {
            test.get(5, TimeUnit.MINUTES);
            return PASSED;
        } catch (Exception failure) {
            (failure.getCause() == null ? failure : failure.getCause()).printStackTrace(System.out);
            UNCAUGHT.forEach(uncaught -> uncaught.printStackTrace(System.out));
            System.out.println("Windows: " + Desktop.titles() + "\nLog: " + IJ.getLog());
            if (WindowManager.getWindow("Exception") instanceof TextWindow window) {
                System.out.println(window.getTextPanel().getText());
            }
            if (!GraphicsEnvironment.isHeadless()) {
                Desktop.screenshot("failed-" + request[1]);
            }
            return FAILED;
        }
    }
}
