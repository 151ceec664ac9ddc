/** What every estimator is given and what it returns; each has a sub-package. */
@Internal
@NullMarked
package org.dhmbir.estimate;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
