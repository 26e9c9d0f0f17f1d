# Shell functions for the scripts that need Python. Source it from bash.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

module=$root/python
# Only what is imported gets compiled, once, and not among the sources.
export PYTHONPYCACHEPREFIX=$module/target/bytecode

# Enters the project's virtual environment, after `pip install` with these arguments.
# PYTHON names the interpreter.
need_python_packages() {
    local python=${PYTHON:-python3} venv
    command -v "$python" >/dev/null || need_packages python3
    venv=$module/target/venv-$("$python" -c 'import platform; print(platform.python_version())')
    in_turn pip install_python_packages "$python" "$venv" "$@"
    source "$venv/bin/activate"
}

install_python_packages() {
    local python=$1 venv=$2
    local install=("$venv/bin/python" -m pip install --quiet --no-compile --disable-pip-version-check)
    if [ ! -x "$venv/bin/pip" ]; then
        "$python" -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
        "$python" -m venv --clear "$venv"
    fi
    say "Installing the Python packages of ${*:3}"
    "${install[@]}" 'pip>=25.1'
    "${install[@]}" "${@:3}"
}

# The same for one of the dependency groups of pyproject.toml.
need_environment() { need_python_packages --group "$module/pyproject.toml:$1"; }

# Builds the wheel with these flags of maturin, installs it in a new folder outside the checkout, and
# goes there.
enter_installation() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    (cd "$module" && maturin build "$@" --out "$scratch")
    python -m pip install --quiet --no-index --target "$scratch/site" "$scratch"/vsep-*-abi3-*.whl
    export PYTHONPATH=$scratch/site
    cd "$scratch"
}
