package org.dhmbir;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;

/** What a result is made from. */
interface Solution {
  RandomAccessibleInterval<FloatType> reflectance();

  RandomAccessibleInterval<FloatType> phase();

  Report report();

  RandomAccessibleInterval<FloatType> uncorrected();

  RandomAccessibleInterval<ComplexFloatType> correctedField();

  RandomAccessibleInterval<FloatType> psf();

  List<Double> costs();
}
