#!/bin/bash
# Runs one shard of a reconstruction or a study in each task of a job array:
#
#   sbatch --array=1-8 --mem=4G slurm/dhmbir.sbatch reconstruct data --out results
#   ./dhmbir merge results
#
# Submit it again to finish what is missing, or only some shards by their numbers: --array=3,5.
# DHMBIR names the launcher if it is neither in the current folder nor on the PATH. Options given
# to sbatch override those below. No memory is asked for here, since Slurm would then refuse
# whichever of --mem and --mem-per-cpu is not the one used.
#SBATCH --job-name=dhmbir
#SBATCH --cpus-per-task=1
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

# The number of shards that the run in the --out folder was started with.
planned_shards() {
  local out=
  while (($#)); do
    case $1 in
      --out) out=${2-} ;;
      --out=*) out=${1#--out=} ;;
    esac
    shift
  done
  [[ ! -f $out/shards.json ]] || sed -n 's/^ *"shards": \([0-9]*\),$/\1/p' "$out/shards.json"
}

first=$SLURM_ARRAY_TASK_MIN
if [[ -n ${DHMBIR_SHARDS-} ]]; then
  shard=$SLURM_ARRAY_TASK_ID/$DHMBIR_SHARDS
elif ((first == 0 || (first == 1 && count > 1))) && ((SLURM_ARRAY_TASK_MAX - first + 1 == count)); then
  shard=$((SLURM_ARRAY_TASK_ID - first + 1))/$count
else
  shards=$(planned_shards "$@")
  [[ -n $shards ]] || ((SLURM_ARRAY_TASK_MAX == 1)) ||
    refuse 'the array is not 1-N, and no earlier run gives the number of shards; set DHMBIR_SHARDS'
  shard=$SLURM_ARRAY_TASK_ID/${shards:-1}
fi

launcher=${DHMBIR:-$(PATH=.:$PATH command -v dhmbir || true)}
[[ -f $launcher ]] || refuse 'the launcher was not found; set DHMBIR to its path'

# Where Slurm sets no control group, Java would size its heap by the whole node.
threads=${SLURM_CPUS_PER_TASK:-1}
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * threads))}
if ((megabytes > 0)); then
  export DHMBIR_JAVA_OPTS="-Xmx$((megabytes * 3 / 4))m ${DHMBIR_JAVA_OPTS-}"
fi

exec "$launcher" "$@" --shard "$shard" --threads "$threads" --resume
