"""Runs a circuit through ngspice, the outside reference for ladders and transients."""

import shutil
import subprocess

import numpy as np
import pytest


def simulate(circuit, analysis, probes, folder):
    """The columns: time or frequency, then each probe (two columns each in an AC analysis)."""
    if shutil.which("ngspice") is None:
        pytest.skip("ngspice is not on PATH (Debian: apt-get install ngspice)")
    control = ["set wr_singlescale", analysis, "wrdata result.txt " + " ".join(probes), "quit"]
    netlist = ["line", *circuit, ".control", *control, ".endc", ".end", ""]
    (folder / "line.cir").write_text("\n".join(netlist), encoding="ascii")
    subprocess.run(["ngspice", "-b", "line.cir"], cwd=folder, check=True, capture_output=True)
    return np.loadtxt(folder / "result.txt", ndmin=2).T
