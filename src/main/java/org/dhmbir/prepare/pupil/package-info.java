/** What the estimators need to know first, found from the data: aperture, noise, coarse focus. */
@Internal
@NullMarked
package org.dhmbir.prepare.pupil;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
