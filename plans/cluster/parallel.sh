#!/usr/bin/env bash
# Runs a plan under GNU parallel, one shard to a core, and then does what is missing and writes the report.
#
#     parallel.sh PLAN FOLDER SHARDS [OPTIONS FOR PARALLEL]
#
# For other machines add, say, --sshlogin one,two. Each must see this folder, the plan, its files, FOLDER and the
# program, which is $COVERTOUR or else covertour, under the same paths.
set -euo pipefail
(($# >= 3)) || { echo "usage: $0 PLAN FOLDER SHARDS [OPTIONS FOR PARALLEL]" >&2; exit 2; }
covertour=${COVERTOUR:-covertour} plan=$1 folder=$2 shards=$3
shift 3

"$covertour" experiment "$plan" --check
seq "$shards" |
    parallel --quote --workdir "$PWD" "$@" \
        "$covertour" experiment "$plan" --output "$folder" --threads 1 --shard "{}/$shards" ||
    echo "some shards failed; their runs are done here" >&2
"$covertour" experiment "$plan" --output "$folder"
