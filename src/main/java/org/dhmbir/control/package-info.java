/** Progress, cancellation, threads and the error for bad input: what every layer needs. */
@NullMarked
package org.dhmbir.control;

import org.jspecify.annotations.NullMarked;
