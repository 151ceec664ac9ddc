/** Image sharpening, the baseline that the paper compares itself with. */
@NullMarked
package org.dhmbir.estimate.sharpening;

import org.jspecify.annotations.NullMarked;
