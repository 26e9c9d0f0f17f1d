# Shell functions that find or install the compilers and the emulator for boards. Source it from bash.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

demo=$root/embedded-demo
boards=(microbit lm3s6965evb riscv-virt)
# Where QEMU is unpacked when installing it would remove another package.
unpacked_qemu=$root/target/qemu
PATH=$PATH:$unpacked_qemu/usr/bin

target_of() {
    case $1 in
        microbit) echo thumbv6m-none-eabi ;;
        lm3s6965evb) echo thumbv7m-none-eabi ;;
        riscv-virt) echo riscv32imac-unknown-none-elf ;;
        *) die "unknown board '$1': the boards are ${boards[*]}" ;;
    esac
}

is_cortex_m() { [[ $(target_of "$1") == thumb* ]]; }

# need_qemu BOARD
need_qemu() {
    local program=qemu-system-riscv32 package=qemu-system-misc
    ! is_cortex_m "$1" || program=qemu-system-arm package=qemu-system-arm
    in_turn qemu install_qemu "$program" "$package"
    "$program" --version >/dev/null || die "cannot run $program"
}

# install_qemu PROGRAM PACKAGE. Programs move between packages, but apt finds each by its own name.
install_qemu() { command -v "$1" >/dev/null || apt_install "$1" || unpack_qemu "$@"; }

# Debian 12's emulators conflict with a qemu-utils from backports. This keeps both.
unpack_qemu() {
    local program=$1 package=$2
    say "Unpacking $program into $unpacked_qemu instead"
    need_packages $(apt-cache depends "$package" | sed -n 's/^ *Depends: \(lib.*\)/\1/p')
    mkdir -p "$unpacked_qemu"
    (cd "$unpacked_qemu" && apt-get -qq download "$package" >&2 &&
        dpkg --fsys-tarfile "$package"_*.deb | tar -x "./usr/bin/$program" && rm "$package"_*.deb)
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
        within 300 rustup target add "$1" >&2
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
    local linker variable cargo=(cargo "$command")
    variable=CARGO_TARGET_$(tr a-z- A-Z_ <<<"$target")_LINKER
    linker=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld
    # Cargo would find rustup's clippy before Debian's.
    [ "$command" != clippy ] || cargo=(cargo-clippy clippy)
    env -u RUSTUP_TOOLCHAIN PATH="/usr/bin:$PATH" CARGO=/usr/bin/cargo RUSTC_BOOTSTRAP=1 "$variable=$linker" \
        "${cargo[@]}" -Zbuild-std=core,alloc --target "$target" "$@"
}
