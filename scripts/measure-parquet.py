"""Times `quotes` on a chain written by pandas, and on ten times its rows, as Parquet and as CSV.

Usage: python3 scripts/measure-parquet.py   (needs pandas and pyarrow)
Exits 1 if the formats give other smiles, or ten times the rows cost over twelve times as much.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
SIZES = (20_000, 200_000)
MOST_GROWTH = 12
RUNS = 3

# In a process of its own: a child's peak memory counts that of its parent at the fork.
CONVERT = """
import sys, pandas
chain = pandas.read_csv(sys.argv[1])
chain.to_parquet(sys.argv[1].replace(".csv", ".parquet"))
chain.to_csv(sys.argv[1], index=False)
"""


def measure(file: Path) -> tuple[float, float, bytes]:
    """Processor seconds, the largest process's MiB, and the smiles."""
    command = ["node", str(ROOT / "dist/cli/main.js"), "quotes", str(file)]
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit(f"{file.name} was not read")
        output.seek(0)
        mebibytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return usage.ru_utime + usage.ru_stime, mebibytes, output.read()


def main(folder: Path) -> bool:
    subprocess.run(["node", ROOT / "scripts/make-large-quotes.js", folder], check=True)
    costs = []
    agree = True
    for rows in SIZES:
        csv = folder / f"chain-{rows}.csv"
        subprocess.run([sys.executable, "-c", CONVERT, csv], check=True)
        text, parquet = (
            min(measure(file) for _ in range(RUNS)) for file in (csv, csv.with_suffix(".parquet"))
        )
        same = text[2] == parquet[2]
        agree &= same
        costs.append(parquet)
        print(
            f"{rows} rows: Parquet {parquet[0]:.2f} s, {parquet[1]:.0f} MiB;",
            f"CSV {text[0]:.2f} s, {text[1]:.0f} MiB; same smiles: {same}",
        )
    time, memory = (costs[1][i] / costs[0][i] for i in (0, 1))
    print(f"Ten times the rows: {time:.1f} times the time, {memory:.1f} times the memory")
    return agree and max(time, memory) <= MOST_GROWTH


with tempfile.TemporaryDirectory() as scratch:
    sys.exit(0 if main(Path(scratch)) else 1)
