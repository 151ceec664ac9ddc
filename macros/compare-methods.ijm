// Simulates one hologram, reconstructs it with each method, and scores each against the truth.

run("DH-MBIR Simulate...", "target=aircraft size=128 d_over_r0=10 snr=3 seed=1");

methods = newArray("mbir", "paper", "sharpening");
for (i = 0; i < methods.length; i++) {
    selectImage("simulated-field");
    run("DH-MBIR Reconstruct...", "method=" + methods[i]);
    run("DH-MBIR Score...",
        "phase=simulated-field-phase true_phase=simulated-true-phase"
        + " reflectance=simulated-field-reflectance true_reflectance=simulated-true-reflectance");
    row = nResults - 1;
    print(methods[i] + ": Strehl ratio " + d2s(getResult("Strehl", row), 2)
        + ", NRMSE " + d2s(getResult("NRMSE", row), 2));

    selectImage("simulated-field-reflectance");
    rename(methods[i]);
}
