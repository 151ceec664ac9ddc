package org.dhmbir.batch;

import java.nio.file.Path;
import org.dhmbir.control.Shard;
import org.jspecify.annotations.Nullable;

/**
 * Where results go, and what to do about those that are there.
 *
 * @param resume whether to skip inputs that were finished with the same contents and settings
 * @param overwrite whether results may replace those of another input with the same stem
 * @param shard the part of the inputs to run, or null for a batch that is not split
 */
public record Destination(Path folder, boolean resume, boolean overwrite, @Nullable Shard shard) {}
