/**
 * The ImageJ front end. Each operation is a SciJava command whose fields declare its inputs and
 * outputs; menus and macros reach it through one launcher, and scripts through {@code
 * CommandService}:
 *
 * <pre>{@code
 * Module done = commands.run(ReconstructCommand.class, false, "image", imp).get();
 * ImagePlus reflectance = (ImagePlus) done.getOutput("reflectance");
 * }</pre>
 */
@NullMarked
package org.dhmbir.fiji;

import org.jspecify.annotations.NullMarked;
