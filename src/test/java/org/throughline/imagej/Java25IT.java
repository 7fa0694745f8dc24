package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.Installation;

@InImageJ(Installation.JAVA_25)
class Java25IT extends NewestLibrariesIT {
    @Test
    void isJava25() {
        assertThat(Runtime.version().feature()).isEqualTo(25);
    }
}
