/** The patch prior inside the speckle likelihood, and the steps that all despecklers share. */
@Internal
@NullMarked
package org.dhmbir.estimate.reflectance;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
