/** Image sharpening, the baseline that the paper compares itself with. */
@Internal
@NullMarked
package org.dhmbir.estimate.sharpening;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
