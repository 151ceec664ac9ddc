#!/bin/bash
# Runs one shard of a reconstruction or a study in each task of a job array:
#
#   sbatch --array=1-8 slurm/dhmbir.sbatch reconstruct data --out results
#   ./dhmbir merge results
#
# Submit it again to finish what is missing. DHMBIR names the launcher if it is neither in the
# current folder nor on the PATH. Options given to sbatch override those below.
#SBATCH --job-name=dhmbir
#SBATCH --cpus-per-task=1
#SBATCH --mem=4G
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=dhmbir-%A_%a.log
set -euo pipefail

refuse() {
  echo "dhmbir.sbatch: $*" >&2
  exit 2
}

count=${SLURM_ARRAY_TASK_COUNT-}
[[ -n $count ]] || refuse "submit it with 'sbatch --array=1-N'"
((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 == count)) ||
  refuse 'the array has gaps; submit all of 1-N, since finished work is skipped'
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))/$count

launcher=${DHMBIR:-$(PATH=.:$PATH command -v dhmbir || true)}
[[ -f $launcher ]] || refuse 'the launcher was not found; set DHMBIR to its path'

# Where Slurm sets no control group, Java would size its heap by the whole node.
threads=${SLURM_CPUS_PER_TASK:-1}
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * threads))}
if ((megabytes > 0)); then
  export DHMBIR_JAVA_OPTS="-Xmx$((megabytes * 3 / 4))m ${DHMBIR_JAVA_OPTS-}"
fi

exec "$launcher" "$@" --shard "$shard" --threads "$threads" --resume
