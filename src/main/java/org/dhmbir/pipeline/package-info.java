/** Runs the steps in order, chooses the estimators, and lists the output images. */
@Internal
@NullMarked
package org.dhmbir.pipeline;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
