# Shell functions that all of the project's scripts share. Source it from bash.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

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
    ) 9<"$root/scripts"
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
