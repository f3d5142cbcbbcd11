"""A random history of a million turning points, against a tenth of it, and what merging costs."""

import tempfile
from pathlib import Path

import numpy as np
from timing import timed_python

import selector

POINTS = 1_000_000
PART = {"load": "178kN", "flaw": "1mm", "safety_factor": 1.5, "fatigue_cycles": 20}

random = np.random.default_rng(0)
history = 0.5 + np.abs(random.normal(0, 0.1, POINTS)) * np.tile([1, -1], POINTS // 2)
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "history.csv"
    options = [f"--{key.replace('_', '-')}={value}" for key, value in PART.items()]
    commands = {
        "check": ("check", "--material", "2024-T3", "--diameter", "80mm"),
        "rank": ("rank", "--cycles", "1"),
    }
    for name, command in commands.items():
        found = []
        for count in (POINTS // 10, POINTS):
            np.savetxt(path, history[:count].clip(0, 1), fmt="%.6f")
            found.append(timed_python("-m", "selector", *command, *options, "--spectrum", path))
        (short, _), (seconds, memory) = found
        print(f"{name}: {seconds:.1f} s, {memory:.0f} MB; {seconds / short:.1f} times a tenth")

    part = PART | {"spectrum": path, "flaw": "0mm", "kt": 3}
    best = selector.rank(part, only="300M 280 ksi S-basis").best
    exact = selector.check(part, material=best.material, diameter=f"{best.diameter_mm} mm")
    print(f"merging overstates the stress by {exact.margins['fatigue']:.1%}")
