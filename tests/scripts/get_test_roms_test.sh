#!/usr/bin/env bash
source "$(dirname "$0")/harness.sh"

export HALFCARRY_ROMS='rom cache' GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1 GIT_ALLOW_PROTOCOL=file
upstream=server/owner/tests

commit() {
    git -C $upstream add --all
    git -C $upstream -c user.name=test -c user.email=test@example.invalid commit --quiet --message "$1"
}

pin_head() {
    printf 'suite\towner/tests\t%s\t.gb .png\tnotes\n' "$(git -C $upstream rev-parse HEAD)" >sources.tsv
}

# The pinned commit is not the newest.
make_upstream() {
    git init --quiet $upstream
    mkdir "$upstream/a folder"
    echo pinned | tee $upstream/{one.gb,'a folder/TWO.GB',screen.png,source.c} >/dev/null
    echo '* text eol=crlf' >$upstream/.gitattributes
    commit first
    pin_head
    echo newer >$upstream/one.gb
    commit second
}

get() {
    "$SCRIPTS/get-test-roms" --from "file://$PWD/server" --sources sources.tsv "$@"
}

check_pinned_files() {
    expect 0 'suite: 3 files' get
    expect 0 '' cmp <(echo pinned) 'rom cache/suite/one.gb'
    expect 0 pinned cat 'rom cache/suite/a folder/TWO.GB'
    [[ ! -e 'rom cache/suite/source.c' && $(ls -A 'rom cache') == suite ]] || fail "more than the ROMs is left"
}

test_only_the_pinned_roms_are_kept() {
    make_upstream
    check_pinned_files
}

test_a_server_that_filters_gives_the_same() {
    make_upstream
    git -C $upstream config uploadpack.allowFilter true
    check_pinned_files
}

test_a_second_call_needs_no_server() {
    make_upstream
    expect 0 '3 files' get
    rm -rf server
    expect 0 'suite: up to date' get suite
}

test_a_new_pin_loses_no_save() {
    make_upstream
    expect 0 '3 files' get
    echo progress >'rom cache/suite/one.sav'
    pin_head
    expect 0 'the earlier files are in' get
    expect 0 newer cat 'rom cache/suite/one.gb'
    expect 0 progress cat 'rom cache'/suite.old-*/suite/one.sav
}

test_a_folder_of_the_user_is_left_alone() {
    make_upstream
    mkdir -p 'rom cache/suite'
    expect 0 'is kept' get
    [[ -z $(ls -A 'rom cache/suite') ]] || fail "the folder was filled"
}

test_a_failure_leaves_no_folder_and_stops_no_other() {
    make_upstream
    sed -i "1i gone\towner/gone\t$(printf '%040d' 1)\t.gb" sources.tsv
    expect 1 'gone: could not be fetched' get
    [[ $(ls -A 'rom cache') == suite ]] || fail "the cache should hold the one good collection"
}

test_a_wrong_call_is_explained() {
    make_upstream
    expect 2 "'other' is not a collection: choose from suite" get other
    printf 'suite owner/tests main\n' >sources.tsv
    expect 2 'sources.tsv: the line of' get
}

test_the_committed_list_is_well_formed() {
    expect 2 'choose from shootout blargg' get --sources "$SCRIPTS/../roms/sources.tsv" other
}

run_tests
