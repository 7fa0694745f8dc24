package org.throughline.imagej.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs the bodies of a class's tests inside a real ImageJ. All classes with the same installation share one process.
 * The tests use ImageJ's classes but not the plugin's, so they can only do what a user can.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(Forwarding.class)
public @interface InImageJ {
    Installation value() default Installation.ZIP;
}
