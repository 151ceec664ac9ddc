package org.dhmbir.study;

/** One simulated data set, which every method is given. Realisations count from 1. */
record Case(double strength, double snr, int realisation) {}
