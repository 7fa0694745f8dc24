// Traces the layers of a stack through the Java API, which opens no window by itself.
import ij.IJ
import ij.gui.Overlay
import org.throughline.detect.Progress
import org.throughline.job.Job
import org.throughline.job.JobSettings
import org.throughline.job.SampleScene
import org.throughline.job.Table

// To trace the current image instead, use IJ.getImage().
def image = SampleScene.LAYERS.image(1)

def settings = JobSettings.defaults()
        .with("direction", "horizontal")
        .with("feature", "ridge")
        .with("curves", "3")
        .with("ordered", "true")
def result = Job.of(image, settings).run(Progress.SILENT)

def overlay = image.overlay ?: new Overlay()
result.overlay().each { overlay.add(it) }
image.overlay = overlay
image.show()
result.table(Table.DISTANCES).show("Layer thickness")
IJ.log("Traced ${result.rois().size()} curves in ${result.slices().size()} slices")
