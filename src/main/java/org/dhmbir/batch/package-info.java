/** Many files at once: names, threads, resuming, shards and the summary. It prints nothing. */
@Internal
@NullMarked
package org.dhmbir.batch;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
