#!/usr/bin/python3 -B
"""Prints the table of docs/performance.md: a whole Karcher mean on one thread, beside Eigen and NumPy.

Needs the .NET SDK, g++, Eigen 3 and NumPy on OpenBLAS (Debian: g++ libeigen3-dev python3-numpy libopenblas0).
The first run compiles the Eigen program into artifacts/, which takes a few minutes.
Set KARCHER to time another build of the command.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import argparse
import json
import shlex
import subprocess
import tempfile
import timeit
from pathlib import Path

import numpy as np

import baseline

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TOLERANCE = 1e-10  # also fixed in eigen_mean.cpp
WORKLOADS = {"line": (5, 1, 100), "small": (8, 2, 1000), "medium": (32, 4, 1000), "array": (64, 8, 500),
             "wide": (1024, 16, 100), "many": (16, 2, 100_000)}


def output(*command):
    return subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, text=True, check=True).stdout


def karcher():
    if "KARCHER" in os.environ:
        return shlex.split(os.environ["KARCHER"])
    built = output("dotnet", "build", ROOT / "src/Manifolds.Cli", "-c", "Release", "-t:Build", "-getProperty:TargetPath")
    return ["dotnet", built.strip().splitlines()[-1]]


def eigen():
    source, program = HERE / "eigen_mean.cpp", ROOT / "artifacts/eigen_mean"
    if not program.exists() or program.stat().st_mtime < source.stat().st_mtime:
        program.parent.mkdir(exist_ok=True)
        output("g++", "-O3", "-march=native", "-DNDEBUG", "-I/usr/include/eigen3", source, "-o", program)
    return program


def blas_rate():
    """Flops a second in a large complex product."""
    a = np.ones((600, 600), complex)
    return 8 * 600**3 / min(timeit.repeat(lambda: a @ a, number=1, repeat=20))


def row(name, samples, command, program, rate, rounds):
    """Medians over interleaved rounds, so that a slow spell of the machine hits all three alike."""
    count, n, m = samples.shape
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "samples.npy"), Path(folder, "mean.npy")
        np.save(source, samples)
        times = []
        for _ in range(rounds):
            report = json.loads(output(*command, "bench", source, "--threads", 1, "--tolerance", TOLERANCE, "-o", result, "--json"))
            times.append([report["seconds"], float(output(program, source).split()[-1]),
                          min(timeit.repeat(lambda: baseline.mean(samples, TOLERANCE), number=1, repeat=3)),
                          report["prepareSeconds"]])
        residual = baseline.residual(np.load(result).reshape(n, m), samples)
    ours, cpp, numpy, prepare = 1e3 * np.median(times, axis=0)
    floor = 1e3 * 16 * n * m * m * count / rate
    return (f"| {name} ({n}, {m}, {count}) | {ours:.3g} | {cpp:.3g} | {numpy:.4g} | {min(cpp, numpy) / ours:.1f}× | {residual:.0e} "
            f"| {report['passes']} | {ours / report['passes'] / floor:.1f} | {prepare / ours:.1f} | {report['allocatedBytes']} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("workloads", nargs="*", default=list(WORKLOADS), help=", ".join(WORKLOADS))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.workloads) - set(WORKLOADS):
        parser.error(f"no such workload: {', '.join(unknown)}")
    command, program, rate = karcher(), eigen(), blas_rate()
    print(f"OpenBLAS: {rate / 1e9:.0f} Gflop/s\n")
    print("| Workload (n, m, N) | Manifolds, ms | Eigen, ms | NumPy, ms | Speed-up | Residual | Passes | Pass ÷ floor "
          "| Preparation ÷ solve | Bytes |\n|---" + "|--:" * 9 + "|")
    for name in options.workloads:
        samples = baseline.cloud(np.random.default_rng(options.seed), *WORKLOADS[name], spread=0.4)
        print(row(name, samples, command, program, rate, options.rounds), flush=True)


if __name__ == "__main__":
    main()
