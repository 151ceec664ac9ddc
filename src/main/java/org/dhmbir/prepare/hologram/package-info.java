/** From a camera frame to a complex field: cleaning, finding the sideband, demodulation. */
@Internal
@NullMarked
package org.dhmbir.prepare.hologram;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
