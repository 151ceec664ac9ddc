/** The pupil field, its aperture, the forward model, turbulence and Zernike modes. */
@Internal
@NullMarked
package org.dhmbir.optics;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
