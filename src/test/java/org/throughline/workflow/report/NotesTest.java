package org.throughline.workflow.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NotesTest {
    @Test
    void aSharedNoteIsSaidOnceAndWarningsComeLast() {
        Notes notes = new Notes();
        notes.add("a", List.of("Warning: Guessed.", "Shared."));
        notes.add("b", List.of("Shared.", "Own."));
        notes.add("c", List.of("Shared.", "Warning: Guessed."));
        List<String> said = new ArrayList<>();
        notes.forEach((images, note) -> said.add(images + ": " + note));
        assertThat(said).containsExactly("3 images: Shared.", "b: Own.", "2 images (a, c): Warning: Guessed.");
    }

    @Test
    void remarksOnManySlicesCrowdOutNoWarning() {
        Notes notes = new Notes();
        IntStream.rangeClosed(1, 50).forEach(slice -> notes.add("" + slice, List.of("Remark " + slice + ".")));
        notes.add("51", List.of("Warning: Late."));
        assertThat(notes.ofSlices()).hasSize(22).endsWith("Further notes: 30.", "Slice 51: Warning: Late.");
    }
}
