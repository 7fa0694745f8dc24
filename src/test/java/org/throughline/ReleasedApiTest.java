package org.throughline;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scijava.plugin.Parameter;
import org.scijava.service.Service;

/** Programs that were written against a release still compile, link and run. */
class ReleasedApiTest {
    private static final Path FROZEN = Path.of("src/test/resources/org/throughline/released-api.txt");

    @Test
    void everyReleasedSignatureRemains() throws Exception {
        Map<String, List<String>> released = Files.readAllLines(FROZEN).stream()
                .map(line -> line.split(": ", 2))
                .collect(Collectors.groupingBy(
                        pair -> pair[0], Collectors.mapping(pair -> pair[1], Collectors.toList())));
        assertThat(released)
                .containsKeys("org.throughline.detect.CurveDetector", "org.throughline.scijava.DetectCurvesCommand");
        for (Map.Entry<String, List<String>> type : released.entrySet()) {
            List<String> now = signatures(Class.forName(type.getKey()));
            assertThat(now).as(type.getKey()).containsAll(type.getValue());
            // A new abstract method would break those who implement the type.
            assertThat(now).filteredOn(line -> line.startsWith("abstract")).isSubsetOf(type.getValue());
        }
    }

    /** Prints the lines that freeze the named classes. */
    public static void main(String[] names) throws ClassNotFoundException {
        for (String name : names) {
            signatures(Class.forName(name)).forEach(line -> System.out.println(name + ": " + line));
        }
    }

    private static List<String> signatures(Class<?> type) {
        Set<String> lines = new TreeSet<>(List.of(type.toGenericString()));
        for (Class<?> parent = type; parent != null; parent = parent.getSuperclass()) {
            Stream.concat(Stream.of(parent), Stream.of(parent.getInterfaces()))
                    .filter(role -> Modifier.isPublic(role.getModifiers()) && !Modifier.isAbstract(role.getModifiers())
                            || role.isInterface())
                    .filter(role -> role != type
                            && role != Object.class
                            && !role.getName().startsWith("java.lang.constant"))
                    .forEach(role -> lines.add("is " + role.getName()));
            for (Field field : parent.getDeclaredFields()) {
                Parameter parameter = field.getAnnotation(Parameter.class);
                boolean service = Service.class.isAssignableFrom(field.getType());
                if (parameter != null && !service || Modifier.isPublic(field.getModifiers())) {
                    lines.add((parameter == null ? "field" : parameter.type()) + " "
                            + field.getGenericType().getTypeName() + " " + field.getName());
                }
            }
        }
        Stream.of(type.getConstructors()).forEach(constructor -> lines.add("new" + parameters(constructor)));
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("org.throughline") && !method.isSynthetic()) {
                String kind = Modifier.toString(method.getModifiers() & (Modifier.STATIC | Modifier.ABSTRACT));
                lines.add((kind + " " + method.getGenericReturnType().getTypeName() + " " + method.getName()
                                + parameters(method))
                        .trim());
            }
        }
        return List.copyOf(lines);
    }

    private static String parameters(Executable member) {
        return Stream.of(member.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", member.isVarArgs() ? " as varargs)" : ")"));
    }
}
