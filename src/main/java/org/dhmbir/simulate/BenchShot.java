package org.dhmbir.simulate;

import java.util.List;
import org.dhmbir.numerics.ComplexGrid;
import org.jspecify.annotations.Nullable;

/**
 * One look at a scene on a {@link Bench}.
 *
 * @param frames a camera frame in whole counts for each phase step; none on a complex bench
 * @param field the noisy wave on the sensor's pixels, on a complex bench alone
 * @param phase the whole error in the pupil, in radians, NaN outside it. Before a bare sensor it
 *     spans the frame and includes the curvature; behind a lens it spans the iris.
 */
@SuppressWarnings("ArrayRecordComponent") // Planes are handed on, never compared.
public record BenchShot(List<float[][]> frames, @Nullable ComplexGrid field, float[][] phase) {}
