# Shell functions for the scripts `test` and `bench`. Source it from bash.
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/common.sh"
here=$root/python
export PYTHONDONTWRITEBYTECODE=1

# Enters a virtual environment that holds one of the dependency groups of pyproject.toml.
need_environment() {
    local python=${PYTHON:-python3}
    command -v "$python" >/dev/null || need_packages python3
    local venv
    venv=$here/target/venv-$("$python" -c 'import platform; print(platform.python_version())')
    if [ ! -x "$venv/bin/pip" ]; then
        "$python" -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
        "$python" -m venv --clear "$venv"
    fi
    source "$venv/bin/activate"
    say "Installing the Python packages for $1"
    python -m pip install --quiet --no-compile 'pip>=25.1'
    python -m pip install --quiet --no-compile --group "$here/pyproject.toml:$1"
}

# Builds the wheel, installs it in a new folder outside the checkout, and goes there.
enter_installation() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    (cd "$here" && maturin build --release --out "$scratch")
    python -m pip install --quiet --no-index --target "$scratch/site" "$scratch"/vsep-*-abi3-*.whl
    export PYTHONPATH=$scratch/site
    cd "$scratch"
}
