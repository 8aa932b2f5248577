#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR/../../scripts
source "$(dirname "$0")/harness.sh"

# make_system USER_ID COMMAND...: a PATH on which those commands only write their call to the file `calls`.
make_system() {
    local name
    mkdir bin
    ln -s "$(command -v env)" bin/env
    printf '#!/bin/sh\necho %s\n' "$1" >bin/id
    for name in "${@:2}"; do
        printf '#!/bin/sh\necho %s "$@" >>calls\n' "$name" >"bin/$name"
    done
    find bin -type f -exec chmod +x {} +
}

need_two_tools() (
    source "$SCRIPTS/lib/packages.sh"
    PATH=$PWD/bin need_packages $'first-package has_command first\n\nsecond-package has_command second'
)

test_nothing_is_installed_when_all_is_there() {
    make_system 0 apt-get first second
    expect 0 '' need_two_tools
    [[ ! -e calls ]] || fail "apt-get was called"
}

test_root_installs_what_is_missing_and_says_so() {
    make_system 0 apt-get first
    expect 0 'Installing with apt-get: second-package' need_two_tools
    expect 0 'install -y --no-install-recommends second-package' cat calls
}

test_a_user_goes_through_sudo() {
    make_system 1000 apt-get sudo
    expect 0 'first-package second-package' need_two_tools
    expect 0 sudo grep 'apt-get.* install' calls
}

test_a_user_with_no_sudo_is_told_the_command() {
    make_system 1000 apt-get second
    expect 1 'As root, run: apt-get install first-package' need_two_tools
}

test_a_failed_install_is_a_failure() {
    make_system 0 apt-get
    echo 'exit 100' >>bin/apt-get
    expect 1 'still missing' need_two_tools
}

test_another_system_is_told_the_packages() {
    make_system 0 first
    expect 1 'equivalents of these Debian packages: second-package' need_two_tools
}

run_tests
