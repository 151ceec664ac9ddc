/** Transforms, filters and optimisers on rows of floats. Knows no optics. */
@Internal
@NullMarked
package org.dhmbir.numerics;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
