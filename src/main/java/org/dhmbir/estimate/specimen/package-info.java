/** Smooth specimens: the reference wave, the focus and the specimen's own unwrapped phase. */
@Internal
@NullMarked
package org.dhmbir.estimate.specimen;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
