/** The paper's Monte Carlo experiment: its grid, its saved trials and its figures. */
@Internal
@NullMarked
package org.dhmbir.study;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
