#!/usr/bin/env bash
# Runs a plan as a Slurm job array, and then a job that does what is missing and writes the report.
#
#     slurm.sh PLAN FOLDER SHARDS [OPTIONS FOR SBATCH]
#
# Every node must see the plan, its files, FOLDER and the program, which is $COVERTOUR or else covertour.
set -euo pipefail
(($# >= 3)) || { echo "usage: $0 PLAN FOLDER SHARDS [OPTIONS FOR SBATCH]" >&2; exit 2; }
export COVERTOUR=${COVERTOUR:-covertour} PLAN=$1 FOLDER=$2 SHARDS=$3
shift 3

"$COVERTOUR" experiment "$PLAN" --check
mkdir -p "$FOLDER/logs"

# Each job expands the variables for itself.
run='exec "$COVERTOUR" experiment "$PLAN" --output "$FOLDER" --threads "${SLURM_CPUS_PER_TASK:-1}"'
array=$(sbatch --parsable --job-name covertour --array "1-$SHARDS" --output "$FOLDER/logs/shard-%a.txt" "$@" \
    --wrap "$run"' --shard "$SLURM_ARRAY_TASK_ID/$SHARDS"')
sbatch --job-name covertour-report --dependency "afterany:${array%%;*}" --output "$FOLDER/logs/report.txt" "$@" \
    --wrap "$run"
