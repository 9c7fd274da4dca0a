# shellcheck shell=sh
# What the tests in shell share. Sourcing it enters a scratch folder, with the built programs on the
# PATH. make sets srcdir and builddir.
PATH=${builddir:?}:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1
passed=0
failed=0
skipped=0

# expect STATUS WORDS COMMAND: the command exits so, and prints the words.
expect() {
    sh -c "$3" >printed 2>&1
    status=$?
    if [ "$status" = "$1" ] && { [ -z "$2" ] || grep -qaF -e "$2" printed; }; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAIL: $3: exit $status, wanted $1 and \"$2\""
        head -c 600 printed
    fi
}

# have NEED: a file by its full path, or a program.
have() {
    case $1 in
    # Another program can load only a shared library, and none that was built with a sanitizer.
    loadable-libbatten) [ -e "$builddir/.libs/libbatten.so.1" ] && ! grep -q '__[a-z]*san_' "$builddir/.libs/libbatten.so.1" ;;
    /*) [ -e "$1" ] ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

# needing NEED CHECK...: runs the check, which may be another `needing`, or counts it as skipped.
needing() {
    need=$1
    shift
    if have "$need"; then
        "$@"
    else
        skipped=$((skipped + 1))
        echo "SKIP: $*: needs $need"
    fi
}

# finish NAME: prints the counts and exits. Automake reads 77 as skipped.
finish() {
    echo "$1: $passed passed, $failed failed, $skipped skipped"
    [ "$failed" = 0 ] || exit 1
    [ "$passed" != 0 ] || exit 77
    exit 0
}
