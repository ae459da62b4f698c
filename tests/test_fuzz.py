"""The fuzz targets as short property tests: seeded mutations, the same on every run."""
import json
import os
import subprocess

import pytest

from support import BUILD, run

COUNTS = {"profile": 300, "state": 150, "recording": 64, "settings": 1000, "program": 500,
          "program:hex": 150, "program:st2": 100, "program:basic": 100, "asm": 250, "debugger": 70}
COUNTS.update({f"guest:{machine['name']}": 12 for machine in json.loads(
    run("machines", "--json").stdout) if machine["kind"] == "machine"})


@pytest.mark.parametrize("target", COUNTS)
def test_mutated_input_is_taken_or_refused(target, tmp_path):
    """After a failure, the file named "input" below tmp_path is the one that caused it."""
    done = subprocess.run([BUILD / "tests/fuzz/seeded", target, str(COUNTS[target])],
                          env={**os.environ, "TMPDIR": str(tmp_path)}, capture_output=True,
                          text=True, errors="replace", timeout=300)
    assert done.returncode == 0, done.stderr
