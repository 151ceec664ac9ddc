/** The one table of options, and settings as text. */
@Internal
@NullMarked
package org.dhmbir.options;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
