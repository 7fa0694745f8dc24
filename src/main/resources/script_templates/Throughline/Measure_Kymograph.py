# Traces a fork in a kymograph through the Java API, which opens no window by itself.
from ij import IJ
from org.throughline.detect import Progress
from org.throughline.job import Job, JobSettings, SampleScene, Table

# To trace the current image instead, use IJ.getImage().
image = SampleScene.KYMOGRAPH.image(1)

# Jython reserves the word "with", so options are given by name through their table.
settings = JobSettings.options().parse(JobSettings.defaults(), {"preset": "kymograph", "shape": "fork"})
result = Job.of(image, settings).run(Progress.SILENT)

image.show()
result.table(Table.RUNS).show("Runs and pauses")
curve = result.slices()[0].detection().curves()[0]
IJ.log("The tracks part in row %.0f" % curve.branchPoint().get().y())
