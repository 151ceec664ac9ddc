/**
 * Recovers the phase error and a speckle-free reflectance from an off-axis hologram of a rough
 * object. Start at {@link org.dhmbir.DhMbir}.
 */
@NullMarked
package org.dhmbir;

import org.jspecify.annotations.NullMarked;
