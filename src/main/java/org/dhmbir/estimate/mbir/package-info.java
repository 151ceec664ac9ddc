/** The default phase estimator: the paper's likelihood, minimised directly from coarse to fine. */
@Internal
@NullMarked
package org.dhmbir.estimate.mbir;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
