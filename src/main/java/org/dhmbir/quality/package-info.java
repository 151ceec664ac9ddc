/** The paper's metrics: how near a result is to a known truth. */
@Internal
@NullMarked
package org.dhmbir.quality;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
