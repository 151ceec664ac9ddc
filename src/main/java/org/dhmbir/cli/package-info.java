/**
 * The command line. Results go to files, a summary to standard output, all else to standard error.
 */
@Internal
@NullMarked
package org.dhmbir.cli;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
