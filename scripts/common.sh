# Shell functions that all of the project's scripts share. Source it from bash.
# The scripts also suit macOS, whose bash 3.2 has no `mapfile` and takes an empty array for an unset one.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { echo "$*" >&2; }
die() { say "error: $*"; exit 2; }

# Runs commands at once, and fails if any does. The first one's output comes as it is made, and then
# that of each of the others in turn.
side_by_side() {
    local logs commands=("$@") processes=() failed=() index
    logs=$(mktemp -d)
    # In the background a function still stops at its first error, which it would not before `||`.
    "$1" &
    processes+=($!)
    for ((index = 1; index < $#; index++)); do
        "${commands[index]}" >"$logs/$index" 2>&1 &
        processes+=($!)
    done
    for index in "${!commands[@]}"; do
        wait "${processes[index]}" || failed+=("${commands[index]}")
        [ "$index" = 0 ] || cat "$logs/$index"
    done
    rm -r "$logs"
    [ ${#failed[@]} = 0 ] || { say "failed: ${failed[*]}" && return 1; }
}

# in_turn LOCK COMMAND... waits until no script beside this one holds the lock of that name.
in_turn() {
    mkdir -p "$root/target"
    (
        # macOS has no flock.
        ! command -v flock >/dev/null || flock 9
        "${@:2}"
    ) 9>"$root/target/$1.lock"
}

# within SECONDS COMMAND... kills a command that takes longer. macOS has no `timeout`.
within() {
    sh -c 'left=$1 && shift
        {
            while sleep 1 && kill -0 $$; do
                [ $((left -= 1)) -gt 0 ] || kill -KILL $$
            done
        } >/dev/null 2>&1 &
        exec "$@"' within "$@"
}

# Builds `vsep` or `vsep-bliss`, and prints the path of a copy, which no build with other features replaces.
built_program() {
    local target=${CARGO_TARGET_DIR:-$root/target}
    # A test brings the programs with it, with the very features of tests/run, so the two share one build.
    cargo test --quiet --manifest-path "$root/Cargo.toml" --workspace --all-features --test bliss --no-run &&
        mkdir -p "$target/programs" &&
        cp "$target/debug/$1" "$target/programs/$1.$$" &&
        mv "$target/programs/$1.$$" "$target/programs/$1" &&
        echo "$(cd "$target/programs" && pwd)/$1"
}

# Installs Debian packages. It fails rather than remove any.
apt_install() {
    command -v apt-get >/dev/null || die "please install the equivalent of Debian's $*"
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    say "Installing with apt-get: $*"
    # One dead source fails the update, though the others may be all that is needed.
    in_turn apt "${apt[@]}" update >&2 || true
    in_turn apt "${apt[@]}" install -y --no-remove --no-install-recommends "$@" >&2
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
