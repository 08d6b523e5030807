#!/usr/bin/env bash
# ledkit as users get it: from the package, from a clone and from the source archive.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/../cli/harness.sh"

PATH=${PATH#"$BUILD/bin:"} # the checkout's own tools must not stand in
unset MAKEFLAGS MAKELEVEL
PACKAGE=$(echo "$BUILD"/ledkit_*.deb)
ARCHIVE=$(echo "$BUILD"/ledkit-*.tar.gz)

# The main job, with whatever tools are on PATH, in a folder that holds only the samples.
do_the_main_job() {
    mkdir job
    cp -r "$ROOT/samples" job/
    (
        cd job
        samples/demo.sh demo >explanation
        contains explanation 'JetFileII text file'
        make -s -C samples -f pipeline.mk OUT="$PWD/piped"
        equal "$(ledinfo --json piped/D/P/logo.bmp | jq -c '[.width, .height]')" '[128,32]'
    )
}

# builds_the_example COMPILER...: with nothing but what pkg-config says
builds_the_example() {
    # shellcheck disable=SC2046 # one word per flag
    "$@" -Wall -Wextra -Wpedantic -Werror "$ROOT/samples/embed.c" -o embed $(pkg-config --cflags --libs ledkit)
    ./embed '{red}Hi' >a.Nmg
    equal "$(hex a.Nmg)" '01 5A 30 30 02 41 41 1C 31 48 69 04'
}

test_the_package_installs_and_works() {
    if [ "$(id -u)" = 0 ] && ! dpkg -s ledkit >/dev/null 2>&1; then
        trap 'dpkg --purge ledkit' EXIT
        dpkg --install "$PACKAGE"
    else
        dpkg-deb --extract "$PACKAGE" root
        PATH=$PWD/root/usr/bin:$PATH
        LD_LIBRARY_PATH=$(echo "$PWD"/root/usr/lib/*)
        export LD_LIBRARY_PATH PKG_CONFIG_PATH=$LD_LIBRARY_PATH/pkgconfig PKG_CONFIG_SYSROOT_DIR=$PWD/root
    fi
    do_the_main_job
    builds_the_example cc -std=c11
    builds_the_example c++ -x c++
    dpkg-deb --field "$PACKAGE" Depends >depends
    contains depends libpng
    contains depends libraqm
}

test_a_clone_installs_works_without_its_checkout_and_uninstalls() {
    git -C "$ROOT" rev-parse HEAD >/dev/null 2>&1 || skip "this is no git checkout"
    git clone -q "file://$ROOT" clone
    make -s -C clone -j"$(nproc)" install BUILD=build CFLAGS=-O0 PREFIX="$PWD/prefix" >/dev/null
    mv clone gone
    PATH=$PWD/prefix/bin:$PATH
    export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig LD_LIBRARY_PATH=$PWD/prefix/lib
    do_the_main_job
    builds_the_example cc

    cc -E -P prefix/include/ledkit/ledkit.h | grep -o 'lk_[a-z_]*(' | tr -d '(' | sort >public
    equal "$(nm -D --defined-only prefix/lib/libledkit.so | awk '{print $3}' | sort)" "$(cat public)"
    equal "$(nm -g --defined-only prefix/lib/libledkit.a | awk 'NF == 3 {print $3}' | sort)" "$(cat public)"
    rm prefix/lib/libledkit.so
    # shellcheck disable=SC2046 # one word per flag
    cc "$ROOT/samples/embed.c" -o static $(pkg-config --static --cflags --libs ledkit)
    equal "$(./static | wc -c)" 15

    local tool
    for tool in prefix/bin/*; do
        contains "prefix/share/man/man1/${tool##*/}.1" 'EXAMPLES'
    done
    contains prefix/share/man/man5/ledkit-markup.5 '{font=FONT}'
    # shellcheck source=tools/cli/completion.sh
    . prefix/share/bash-completion/completions/ledtext
    _ledkit ledtext --dec ledtext
    equal "${COMPREPLY[*]}" --decompile
    _ledkit ledimage co --fit || true
    equal "${COMPREPLY[*]}" 'contain cover'

    make -s -C gone uninstall PREFIX="$PWD/prefix"
    equal "$(find prefix ! -type d)" ''
}

test_the_source_archive_builds() {
    tar -xzf "$ARCHIVE"
    make -s -C ledkit-* -j"$(nproc)" demo BUILD=build CFLAGS=-O0 >explanation
    contains explanation 'JetFileII text file'
}

run_tests
