/** The default reflectance estimator: a patch prior inside the speckle likelihood. */
@Internal
@NullMarked
package org.dhmbir.estimate.reflectance;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
