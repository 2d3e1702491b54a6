#!/usr/bin/env bash
# Runs the property and fuzz tests with a new seed, unless SEED gives one, and says how to repeat the run.
set -euo pipefail

export SEED=${SEED:-$((RANDOM * 32768 + RANDOM))} EFFORT=${EFFORT:-20}
if [[ ! $SEED =~ ^[0-9]{1,10}$ ]]; then
  echo "SEED must be a whole number of at most ten digits." >&2
  exit 2
fi

# A test takes longer with the effort, so its usual time limit would not do.
only="test/property test/process/fuzz --testTimeout=1800000"
echo "To repeat this run: SEED=$SEED EFFORT=$EFFORT make test ONLY='$only'" | tee -a "${GITHUB_STEP_SUMMARY:-/dev/null}"
make test ONLY="$only"
