/** File formats: frames read lazily from what users save, and results written atomically. */
@Internal
@NullMarked
package org.dhmbir.io;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
