// Reconstructs every hologram in a folder, into its sub-folder "results". Without windows:
//
//   fiji --headless -batch macros/folder.ijm /data/run1
//
// The exit status is not 0 if a file failed. Run it again, and it skips what is finished.

folder = getArgument();
if (folder == "")
    folder = getDirectory("Folder of holograms");
out = folder + File.separator + "results";

// &name passes a variable as it is, whatever characters it holds.
run("DH-MBIR Batch...", "folder=&folder out=&out resume exit_on_error");
