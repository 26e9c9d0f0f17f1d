# Shell functions that find or install the tools that the project's scripts need. Source it from bash.

demo=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(dirname "$demo")
boards=(microbit lm3s6965evb)
# Where QEMU is unpacked when installing it would remove another package.
PATH=$PATH:$demo/target/qemu/usr/bin

say() { echo "$*" >&2; }
die() { say "error: $*"; exit 2; }

# Runs two commands at once, and fails if either does. The second one's output comes last.
side_by_side() {
    local log first second status=0
    log=$(mktemp)
    "$2" >"$log" 2>&1 &
    second=$!
    # In the background a function still stops at its first error, which it would not before `||`.
    "$1" &
    first=$!
    wait "$first" || status=$?
    wait "$second" || status=$?
    cat "$log"
    rm "$log"
    return "$status"
}

target_of() {
    case $1 in
        microbit) echo thumbv6m-none-eabi ;;
        lm3s6965evb) echo thumbv7m-none-eabi ;;
        *) die "unknown board '$1': the boards are ${boards[*]}" ;;
    esac
}

# Installs Debian packages. It fails rather than remove any.
apt_install() {
    command -v apt-get >/dev/null || die "please install the equivalent of Debian's $*"
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    say "Installing with apt-get: $*"
    # Scripts that run side by side take turns, by a lock on this folder.
    (
        flock 9
        # One dead source fails the update, though the others may be all that is needed.
        "${apt[@]}" update >&2 || true
        "${apt[@]}" install -y --no-remove --no-install-recommends "$@" >&2
    ) 9<"$demo"
}

# Installs those of these Debian packages that are missing.
need_packages() {
    if ! command -v dpkg-query >/dev/null; then
        say "Assuming that this system has its equivalents of Debian's $*"
        return
    fi
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query -Wf '${Status}' "$package" 2>/dev/null) == *"ok installed"* ]] ||
            missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] || apt_install "${missing[@]}"
}

# The benchmark links nauty, Traces and bliss.
need_peer_libraries() { need_packages g++ libbliss-dev libclang-dev libgmp-dev; }

need_qemu() {
    command -v qemu-system-arm >/dev/null || apt_install qemu-system-arm || unpack_qemu
    qemu-system-arm --version >/dev/null || die "cannot run qemu-system-arm"
}

# Debian's qemu-system-arm conflicts with a qemu-utils from backports. This keeps both.
unpack_qemu() {
    say "Unpacking qemu-system-arm into $demo/target/qemu instead"
    local libraries
    mapfile -t libraries < <(apt-cache depends qemu-system-arm | sed -n 's/^ *Depends: \(lib.*\)/\1/p')
    need_packages "${libraries[@]}"
    mkdir -p "$demo/target/qemu"
    (cd "$demo/target/qemu" && apt-get -qq download qemu-system-arm >&2 &&
        dpkg -x qemu-system-arm_*.deb . && rm qemu-system-arm_*.deb)
}

has_target() { compgen -G "$(rustc --print target-libdir --target "$1")/libcore-*" >/dev/null; }

# Debian has no compiled library for these targets, but it has the source to build one from.
has_debian_rust() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/core" ]
}

need_target() {
    has_target "$1" || has_debian_rust || {
        say "Installing with rustup: $1"
        timeout 300 rustup target add "$1" >&2
    } || apt_install rustc-web cargo-web rust-web-src rust-web-clippy ||
        die "cannot install a Rust toolchain for $1"
}

# cross TARGET COMMAND [ARG...] is `cargo COMMAND --target TARGET ARG...` on whichever toolchain can.
cross() {
    local target=$1 command=$2
    shift 2
    need_target "$target"
    if has_target "$target"; then
        cargo "$command" --target "$target" "$@"
        return
    fi
    # Debian's compiler has no linker of its own, so it borrows the usual toolchain's.
    local linker variable=${target//-/_} cargo=(cargo "$command")
    linker=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld
    # Cargo would find rustup's clippy before Debian's.
    [ "$command" != clippy ] || cargo=(cargo-clippy clippy)
    env -u RUSTUP_TOOLCHAIN PATH="/usr/bin:$PATH" CARGO=/usr/bin/cargo RUSTC_BOOTSTRAP=1 \
        "CARGO_TARGET_${variable^^}_LINKER=$linker" \
        "${cargo[@]}" -Zbuild-std=core,alloc --target "$target" "$@"
}
