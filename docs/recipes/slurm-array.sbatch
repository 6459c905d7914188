#!/bin/sh
# Minimizes every automaton under INPUT, one shard for each task of a Slurm job array.
# Submit it again, whole or in part, to resume.
#
#   sbatch --array=1-16 slurm-array.sbatch INPUT RESULTS 16 SECONDS_PER_FILE
#
#SBATCH --job-name=dsamin
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu
[ $# -eq 4 ] || { echo "usage: sbatch --array=1-SHARDS $0 INPUT RESULTS SHARDS SECONDS_PER_FILE" >&2; exit 2; }

# SHARDS is not taken from the size of the array, which shrinks when only some tasks are submitted again.
input=$1 results=$2 shards=$3 limit=$4
mkdir -p -- "$results"

# With exec, Slurm's SIGTERM at the end of the allocation goes straight to dsamin.
exec dsamin batch --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" --time-limit "$limit" \
    --output="$results/shard-$SLURM_ARRAY_TASK_ID-of-$shards.jsonl" -- "$input"
