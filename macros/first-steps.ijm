// Reconstructs the bundled sample, and prints what was found.
// For your own data, replace the first line with open("shot.tif").

run("DH-MBIR Open Sample...", "sample=aircraft-field");
run("DH-MBIR Reconstruct...", "uncorrected");

row = nResults - 1;
print("D/r0 " + d2s(getResult("D/r0", row), 1) + ", SNR " + d2s(getResult("SNR", row), 1));
if (getResult("Focused", row) == 0)
    print("The image did not come into focus.");

// Results are titled after their input.
selectImage("aircraft-field-reflectance");
