// Traces every TIFF in a folder and its subfolders as a kymograph. It needs no screen:
//   fiji --headless -macro scripts/trace_kymographs.ijm /data/kymographs
input = getArgument();
if (input == "")
    input = getDirectory("Folder of kymographs");

output = input + File.separator + "traced";
run("Process Folder...", "input=&input output=&output pattern=*.tif preset=kymograph resume");
