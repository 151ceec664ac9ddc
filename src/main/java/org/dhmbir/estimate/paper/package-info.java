/** The EM algorithm of Pellizzari, Spencer and Bouman (2017), as published. */
@Internal
@NullMarked
package org.dhmbir.estimate.paper;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
