#!/usr/bin/env bash
# Installs hwcheck's libraries beside this script. The system's own Python is left as it is.
set -euo pipefail
cd "$(dirname "$0")"
if ! python3 -m venv environment; then
  apt-get update
  apt-get install -y python3-venv
  python3 -m venv --clear environment
fi
environment/bin/python -m pip install --quiet -r requirements.txt
environment/bin/python -m compileall -q hwcheck
environment/bin/python -m hwcheck solve set/* > /dev/null
