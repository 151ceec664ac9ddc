/** Turbulence along the path: the test for it, and the search for several phase screens. */
@Internal
@NullMarked
package org.dhmbir.estimate.path;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
