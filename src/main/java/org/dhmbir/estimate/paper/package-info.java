/** The EM algorithm of Pellizzari, Spencer and Bouman (2017), as published. */
@NullMarked
package org.dhmbir.estimate.paper;

import org.jspecify.annotations.NullMarked;
