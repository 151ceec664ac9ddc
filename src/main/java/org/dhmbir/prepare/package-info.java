/** From the frames of an input to a pupil field that an estimator can take. */
@Internal
@NullMarked
package org.dhmbir.prepare;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
