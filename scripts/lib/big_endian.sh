# shellcheck shell=bash
# Builds the core and its tests for s390x, which is big-endian and whose char is unsigned.

BIG_ENDIAN_BUILD=$ROOT/build/test-big-endian
BIG_ENDIAN_PACKAGES=$BIG_ENDIAN_BUILD/packages
BIG_ENDIAN_QEMU=(qemu-s390x -L /usr/s390x-linux-gnu -E "LD_LIBRARY_PATH=$BIG_ENDIAN_PACKAGES/usr/lib/s390x-linux-gnu")

# With package lists of its own, so that the system need not be given a second architecture.
unpack_big_endian_cmocka() (
    local apt=(apt-get -qq -o APT::Architecture=s390x -o APT::Architectures::=s390x
        -o "Dir::State::Lists=$BIG_ENDIAN_PACKAGES/lists" -o "Dir::Cache=$BIG_ENDIAN_PACKAGES/cache"
        -o Dir::State::status=/dev/null) package
    mkdir -p "$BIG_ENDIAN_PACKAGES"/{lists/partial,cache} && cd "$BIG_ENDIAN_PACKAGES" || exit
    "${apt[@]}" update && "${apt[@]}" download libcmocka0 libcmocka-dev || exit
    for package in *.deb; do
        dpkg-deb --extract "$package" . || exit
    done
)

build_big_endian() {
    [[ -e $BIG_ENDIAN_PACKAGES/usr/include/cmocka.h ]] || unpack_big_endian_cmocka || return
    local -x PKG_CONFIG_LIBDIR=$BIG_ENDIAN_PACKAGES/usr/lib/s390x-linux-gnu/pkgconfig
    local -x PKG_CONFIG_SYSROOT_DIR=$BIG_ENDIAN_PACKAGES
    configure "$BIG_ENDIAN_BUILD" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=s390x \
        -DCMAKE_C_COMPILER=s390x-linux-gnu-gcc -DCMAKE_CROSSCOMPILING_EMULATOR="$(IFS=';' && echo "${BIG_ENDIAN_QEMU[*]}")" \
        -DHALFCARRY_PROGRAM=OFF -DHALFCARRY_TESTS=ON -DHALFCARRY_WERROR=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS=-O1 &&
        compile "$BIG_ENDIAN_BUILD"
}

# Pictures, sound and states, for random traffic on every model.
compare_with_big_endian() {
    local program=tests/machine/print_fingerprints here there
    here=$("$RELEASE_BUILD/$program") && there=$("${BIG_ENDIAN_QEMU[@]}" "$BIG_ENDIAN_BUILD/$program") &&
        diff <(echo "$here") <(echo "$there")
}
