"""Times a backtest against the cold run that it follows: backtest.py WORKSPACE ORIGINS"""

import sys
import tempfile
from pathlib import Path

from measuring import seconds_and_bytes
from workspaces import copy_inputs


def main(source: Path, origins: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        gridpeak, workspace = [sys.executable, "-m", "gridpeak"], str(copy_inputs(source, Path(folder)))
        cold, _ = seconds_and_bytes([*gridpeak, "run", workspace, "--direct"])
        taken, peak = seconds_and_bytes([*gridpeak, "backtest", workspace, "--direct", "--origins", origins])
    print(f"cold: {cold:.0f} s; backtest: {taken:.0f} s, {taken / cold:.1f} times, {peak / 1e9:.1f} GB")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2]) if len(sys.argv) == 3 else sys.exit(__doc__)
