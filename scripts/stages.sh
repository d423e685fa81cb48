# shellcheck shell=bash
# Sourced by toolchain.sh: messages, and stages that are timed and may run side by side.

say() { printf 'chiplens: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }

# stage NAME COMMAND...
stage() {
  local start=$SECONDS
  "${@:2}"
  say "$1: $((SECONDS - start)) s"
}

# The process groups of the commands that `meanwhile` has started.
BACKGROUND=

# Starts a command in the background. It is stopped, with all its children, if the script ends before `finish`.
meanwhile() {
  set -m
  "$@" </dev/null &
  set +m
  BACKGROUND="$BACKGROUND $!"
}

# Waits for the commands in the background, and fails if one of them does.
finish() {
  local group
  for group in $BACKGROUND; do wait "$group" || fail "a stage in the background failed; its output is above"; done
  BACKGROUND=
}

stop_background() {
  local group
  for group in $BACKGROUND; do kill -- "-$group" 2>/dev/null || true; done
}
trap stop_background EXIT

# Holds back a command's output until it ends, so that it is not mixed with another's.
in_one_piece() (
  log=$(mktemp)
  trap 'cat "$log"; rm "$log"' EXIT
  ("$@") >"$log" 2>&1
)
