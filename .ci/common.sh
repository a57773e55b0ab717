# Sourced by the scripts beside it: a scratch folder, the tools of CI, and a few helpers.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() {
    printf '\n== %s (at %d s)\n' "$1" "$SECONDS"
}

# Prints the path of Python 3.N, from PATH or from pyenv; fails where there is none.
find_python() {
    local candidate
    for candidate in "python$1" "${PYENV_ROOT:-$HOME/.pyenv}"/versions/"$1".*/bin/python; do
        "$candidate" -c 'import sys; print(sys.executable)' 2>/dev/null && return
    done
    return 1
}

# nbgrader adds menus to JupyterLab, so it never shares an environment with the course.
install_nbgrader() {
    uv venv --quiet --python "$1" "$scratch/nbgrader"
    uv pip install --quiet --compile-bytecode --python "$scratch/nbgrader" 'nbgrader>=0.9,<1' --editable .
    export LONG_LINES_NBGRADER=$scratch/nbgrader/bin/nbgrader
}

if [ -z "${LONG_LINES_CI_TOOLS:-}" ]; then
    export LONG_LINES_CI_TOOLS=$scratch/tools
    python3 -m venv "$LONG_LINES_CI_TOOLS"
    "$LONG_LINES_CI_TOOLS/bin/pip" install --quiet --no-compile --requirement .ci/requirements.txt
fi
uv() { "$LONG_LINES_CI_TOOLS/bin/uv" "$@"; }
