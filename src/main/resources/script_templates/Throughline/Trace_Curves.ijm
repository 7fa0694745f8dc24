// Needs a screen, for the ROI Manager.
// Traces a sample and prints where each curve starts and ends.
// To trace the current image instead, delete the next line.
run("Open Sample");

first = roiManager("count");
run("Detect Curves...", "feature=bright curves=1");

for (i = first; i < roiManager("count"); i++) {
    roiManager("select", i);
    getSelectionCoordinates(x, y);
    last = x.length - 1;
    print(Roi.getName + " runs from " + x[0] + ", " + y[0] + " to " + x[last] + ", " + y[last]);
}
run("Select None");
