/** What a result is worth: the verdict, the noise, the calibration and the warnings. */
@Internal
@NullMarked
package org.dhmbir.diagnose;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
