/**
 * The classes that ImageJ loads first. They are compiled for Java 8, so that a Fiji on that Java
 * can say what it lacks, and still opens its files. They may use nothing newer until {@code
 * MenuEntry.javaSuffices()} holds.
 */
@Internal
@NullMarked
package org.dhmbir.fiji.entry;

import org.dhmbir.control.Internal;
import org.jspecify.annotations.NullMarked;
