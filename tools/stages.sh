# shellcheck shell=bash
# Runs the stages of tools/check and .ci/run, and counts their results.

export BUILD=build-check FBM_BUILD=$PWD/build-check PYTHONDONTWRITEBYTECODE=1

# A line for each stage: passed, failed, skipped. A script that another calls adds to its caller's.
if [[ -z ${FBM_TALLY-} ]]; then
  FBM_TALLY=$(mktemp)
  export FBM_TALLY
  trap 'rm "$FBM_TALLY"' EXIT
fi

# Usage: stage TITLE PASSED FAILED SKIPPED COMMAND...
# Runs the command, and counts the lines of its output that match each of the three patterns.
stage() {
  local title=$1 pass=$2 fail=$3 skip=$4 log status passes failures
  shift 4
  log=$("$@" 2>&1)
  status=$?
  failures=$(grep -acE "$fail" <<<"$log")
  # A crash may leave no line to count.
  ((status != 0 && failures == 0)) && failures=1
  passes=$(grep -acE "$pass" <<<"$log")
  echo "$passes $failures $(grep -acE "$skip" <<<"$log")" >>"$FBM_TALLY"
  echo "== $title: $passes good, $failures bad, after $SECONDS s"
  ((failures == 0)) || grep -avE "$pass" <<<"$log" | tail -n 150
}

# Usage: c_stage TITLE COMMAND...
c_stage() {
  stage "$1" '\[       OK \]' '\[  ERROR   \].*Failure' '\[  SKIPPED \] [a-z]' "${@:2}"
}

# Usage: c_tests FOLDER [MESON_TEST_OPTION...]
# Prints the end of each failed program's output, and a line for each test that passed or skipped.
c_tests() {
  local status logs=$1/meson-logs
  rm -f "$logs"/testlog*.txt
  nice meson test -C "$1" --quiet --print-errorlogs --no-stdsplit "${@:2}" |
    grep -avE '^\[( +OK|  SKIPPED) \]'
  status=${PIPESTATUS[0]}
  grep -ahE '\[( +OK|  SKIPPED) \]' "$logs"/testlog*.txt
  return "$status"
}

# Usage: python_stage TITLE PYTEST_ARGUMENT...
python_stage() {
  stage "$1" '^PASSED ' '^(FAILED|ERROR) ' '^SKIPPED ' \
    "$(command -v pytest-3 || echo pytest)" -q -rpfEs --tb=short "${@:2}"
}

count_failure() {
  echo "0 1 0" >>"$FBM_TALLY"
}

# Prints the totals so far, and fails if anything has.
summarise() {
  local passed failed skipped summary
  read -r passed failed skipped < <(
    awk '{ p += $1; f += $2; s += $3 } END { print p + 0, f + 0, s + 0 }' "$FBM_TALLY"
  )
  summary="$passed passed, $failed failed"
  ((skipped == 0)) || summary+=", $skipped skipped"
  echo "$summary"
  ((failed == 0))
}
