#!/bin/sh
# Minimizes every automaton under INPUT in SHARDS parts, with GNU parallel. Run it again to resume.
#
#   parallel.sh INPUT RESULTS SHARDS SECONDS_PER_FILE [options of parallel...]
#
# The exit status is 0 when every file is proved; RESULTS/joblog has that of each shard.
set -eu
[ $# -ge 4 ] || { echo "usage: $0 INPUT RESULTS SHARDS SECONDS_PER_FILE [options of parallel...]" >&2; exit 2; }

# Paths travel in the environment, so that neither parallel nor a shell reads anything into them.
export INPUT="$1" RESULTS="$2" SHARDS="$3" LIMIT="$4"
shift 4
mkdir -p -- "$RESULTS"

# shellcheck disable=SC2016
seq 1 "$SHARDS" | parallel --joblog "$RESULTS/joblog" --env INPUT,RESULTS,SHARDS,LIMIT "$@" \
    'dsamin batch --shard {}/"$SHARDS" --time-limit "$LIMIT" --output="$RESULTS"/shard-{}-of-"$SHARDS".jsonl -- "$INPUT"'
