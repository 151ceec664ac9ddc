/** Measures of a field that tell a pupil from an image, and speckle from a smooth specimen. */
@Internal
@NullMarked
package org.dhmbir.prepare.recognition;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
