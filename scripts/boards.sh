# Shell functions that find or install the compilers and the emulator for boards. Source it from bash.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

demo=$root/embedded-demo
boards=(microbit lm3s6965evb)
# Where QEMU is unpacked when installing it would remove another package.
unpacked_qemu=$root/target/qemu
PATH=$PATH:$unpacked_qemu/usr/bin

target_of() {
    case $1 in
        microbit) echo thumbv6m-none-eabi ;;
        lm3s6965evb) echo thumbv7m-none-eabi ;;
        *) die "unknown board '$1': the boards are ${boards[*]}" ;;
    esac
}

need_qemu() {
    in_turn qemu install_qemu
    qemu-system-arm --version >/dev/null || die "cannot run qemu-system-arm"
}

install_qemu() { command -v qemu-system-arm >/dev/null || apt_install qemu-system-arm || unpack_qemu; }

# Debian's qemu-system-arm conflicts with a qemu-utils from backports. This keeps both.
unpack_qemu() {
    say "Unpacking qemu-system-arm into $unpacked_qemu instead"
    local libraries
    mapfile -t libraries < <(apt-cache depends qemu-system-arm | sed -n 's/^ *Depends: \(lib.*\)/\1/p')
    need_packages "${libraries[@]}"
    mkdir -p "$unpacked_qemu"
    (cd "$unpacked_qemu" && apt-get -qq download qemu-system-arm >&2 &&
        dpkg -x qemu-system-arm_*.deb . && rm qemu-system-arm_*.deb)
}

has_target() { compgen -G "$(rustc --print target-libdir --target "$1")/libcore-*" >/dev/null; }

# Debian has no compiled library for these targets, but it has the source to build one from.
has_debian_rust() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/core" ]
}

need_target() { in_turn rustup install_target "$1"; }

install_target() {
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
