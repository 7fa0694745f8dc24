// Traces one file and writes the results into a folder beside it. It needs no screen:
//   fiji --headless -macro scripts/trace_file.ijm /data/cell.tif
path = getArgument();
if (path == "")
    path = File.openDialog("Image to trace");

setBatchMode(true);
open(path);
folder = path + "-traced";
first = nResults;
run("Detect Curves...", "feature=bright output=&folder");
print("Curves found: " + (nResults - first) + ". The files are in " + folder);
