# shellcheck shell=bash
# Runs each function whose name begins with test_ in an empty folder of its own.

SCRIPTS=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../scripts" && pwd)
export SCRIPTS

fail() {
    echo "$*" >&2
    exit 1
}

# expect STATUS TEXT COMMAND...: the command ends with that status, having printed that text.
expect() {
    local printed status=0
    printed=$("${@:3}" 2>&1) || status=$?
    [[ $status == "$1" && $printed == *"$2"* ]] ||
        fail "'${*:3}' should end with $1 and say '$2', but ended with $status and said: $printed"
}

run_tests() {
    local name folder status=0
    for name in $(compgen -A function test_); do
        folder=$(mktemp -d)
        # Not the condition of the `if`, where -e would count for nothing.
        (cd "$folder" || exit; set -e; "$name") &
        if wait $!; then echo "ok      $name"; else echo "FAILED  $name" && status=1; fi
        rm -rf "$folder"
    done
    return "$status"
}
