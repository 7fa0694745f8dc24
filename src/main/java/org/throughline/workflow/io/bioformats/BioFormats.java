package org.throughline.workflow.io.bioformats;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Calls Fiji's Bio-Formats by name, so that the plugin also runs without it. Only its library is used: its importer
 * plugin would save our options as the user's preferences.
 */
public final class BioFormats {
    public static final String READER = "loci.formats.ImageReader";

    private final ClassLoader plugins;

    private BioFormats(ClassLoader plugins) {
        this.plugins = plugins;
    }

    public static Optional<BioFormats> in(ClassLoader plugins) {
        try {
            Class.forName(READER, false, plugins);
            return Optional.of(new BioFormats(plugins));
        } catch (ClassNotFoundException | LinkageError absent) {
            return Optional.empty();
        }
    }

    Object create(String type, Object... arguments) throws IOException {
        return attempt(() -> fitting(Arrays.stream(load(type).getConstructors()), type, arguments)
                .newInstance(arguments));
    }

    Object call(Object target, String method, Object... arguments) throws IOException {
        return attempt(() -> named(target.getClass(), method, arguments).invoke(target, arguments));
    }

    Object callStatic(String type, String method) throws IOException {
        return attempt(() -> named(load(type), method).invoke(null));
    }

    void set(Object target, String field, Object value) throws IOException {
        attempt(() -> {
            target.getClass().getField(field).set(target, value);
            return target;
        });
    }

    private Class<?> load(String type) throws ClassNotFoundException {
        return Class.forName(type, true, plugins);
    }

    private static Method named(Class<?> type, String name, Object... arguments) throws NoSuchMethodException {
        Stream<Method> namesakes = Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name));
        return fitting(namesakes, name, arguments);
    }

    private static <T extends Executable> T fitting(Stream<T> candidates, String name, Object[] arguments)
            throws NoSuchMethodException {
        return candidates
                .filter(candidate -> candidate.getParameterCount() == arguments.length)
                .filter(candidate -> IntStream.range(0, arguments.length)
                        .allMatch(i -> boxed(candidate.getParameterTypes()[i]).isInstance(arguments[i])))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(name));
    }

    private static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    private static Object attempt(Call call) throws IOException {
        try {
            return call.make();
        } catch (InvocationTargetException failure) {
            Throwable cause = failure.getCause();
            if (cause instanceof OutOfMemoryError) {
                throw (OutOfMemoryError) cause;
            }
            throw new IOException(
                    "Bio-Formats cannot read this file: " + (cause.getMessage() == null ? cause : cause.getMessage()),
                    cause);
        } catch (ReflectiveOperationException | LinkageError mismatch) {
            throw new IOException("This version of Bio-Formats cannot be used: " + mismatch, mismatch);
        }
    }

    private interface Call {
        Object make() throws ReflectiveOperationException;
    }
}
