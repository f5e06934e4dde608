"""Times a cold run of every method against the same run by an earlier commit: against_commit.py WORKSPACE COMMIT"""

import os
import sys
import tempfile
from pathlib import Path

from measuring import seconds_and_bytes
from workspaces import REPOSITORY, check_out, copy_inputs


def main(source: Path, commit: str) -> None:
    """Both use the libraries that are installed now."""
    with tempfile.TemporaryDirectory() as folder:
        earlier = check_out(commit, Path(folder, "earlier"))
        seconds: list[float] = []
        for name, checkout in ((commit, earlier), ("this checkout", REPOSITORY)):
            os.environ["PYTHONPATH"] = str(checkout / "src")
            workspace = copy_inputs(source, Path(folder, f"workspace{len(seconds)}"))
            taken, peak = seconds_and_bytes([sys.executable, "-m", "gridpeak", "run", str(workspace), "--direct"])
            seconds.append(taken)
            print(f"{name}: {taken:.0f} s, {taken / seconds[0]:.2f} times, {peak / 1e9:.1f} GB", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2]) if len(sys.argv) == 3 else sys.exit(__doc__)
