/**
 * The default reflectance estimator: a small convolutional network, trained by {@code training/}.
 */
@Internal
@NullMarked
package org.dhmbir.estimate.learned;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
