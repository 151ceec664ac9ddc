/** Holograms with a known truth: targets, speckle, phase errors and the detector. */
@Internal
@NullMarked
package org.dhmbir.simulate;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
