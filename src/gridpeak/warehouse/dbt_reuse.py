"""Has dbt pass over each table and test whose inputs are as they were when its side file was last built.

dbt selects nodes before it runs any, so it would rebuild all that lies below a changed input. Here each table's rows
are hashed once it is built, and a change goes no further than the first tables that come out the same.
"""

import hashlib
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest.mock import patch

from dbt.artifacts.schemas.results import RunStatus, TestStatus
from dbt.artifacts.schemas.run import RunResult
from dbt.task.base import BaseRunner

_NOT_STORED = ("view", "ephemeral")


@contextmanager
def reusing(manifest: Any, record: Path, landed: Path, settings: Path) -> Iterator[None]:
    """`record` holds each node's hash of its inputs, and of its rows. Without one, every node is run and none hashed.

    Whoever puts it there vouches that the side file was built by this code, and passed.
    """
    if not record.exists():
        yield
        return
    hashes = _Hashes(manifest, json.loads(record.read_text("utf-8")), landed, settings)
    run = BaseRunner.run_with_hooks
    with patch.object(
        BaseRunner, "run_with_hooks", lambda runner, _: hashes.run(runner, lambda: run(runner, manifest))
    ):
        yield
    record.write_text(json.dumps(hashes.now), encoding="utf-8")


class _Hashes:
    def __init__(self, manifest: Any, earlier: dict[str, list[str]], landed: Path, settings: Path) -> None:
        self._manifest, self._earlier = manifest, earlier
        self.now: dict[str, list[str]] = {}
        self._sources = {
            name: _source_hash(settings if source.name == "settings" else landed / source.name)
            for name, source in manifest.sources.items()
        }

    def run(self, runner: Any, build: Callable[[], Any]) -> Any:
        node = runner.node
        if (
            runner.skip
            or node.resource_type not in ("model", "seed", "test")
            or node.config.materialized in _NOT_STORED
        ):
            return build()
        inputs = self._inputs_hash(node)
        if self._earlier.get(node.unique_id, [None])[0] == inputs:
            self.now[node.unique_id] = self._earlier[node.unique_id]
            passed: Any = TestStatus.Pass if node.resource_type == "test" else RunStatus.Success
            return RunResult.from_node(node, passed, "unchanged")
        result = build()
        self.now[node.unique_id] = [inputs, _rows_hash(runner) if result.status == RunStatus.Success else ""]
        return result

    def _inputs_hash(self, node: Any) -> str:
        return _hash(*(self._contents_hash(parent).encode() for parent in sorted(node.depends_on_nodes)))

    def _contents_hash(self, name: str) -> str:
        if name in self._sources:
            return self._sources[name]
        node = self._manifest.nodes[name]
        return self._inputs_hash(node) if node.config.materialized in _NOT_STORED else self.now[name][1]


def _rows_hash(runner: Any) -> str:
    with runner.adapter.connection_named("rows_hash"):
        query = f"select count(*) || ' ' || coalesce(sum(hash(each_row)), 0) from {runner.node.relation_name} each_row"
        return runner.adapter.execute(query, fetch=True)[1][0][0]


def _source_hash(path: Path) -> str:
    """An input kind's landed files are named for their content."""
    if path.is_dir():
        return _hash(*sorted(file.name.encode() for file in path.glob("*.parquet")))
    file = path.with_suffix(".parquet")
    return _hash(file.read_bytes()) if file.exists() else ""


def _hash(*parts: bytes) -> str:
    return hashlib.sha256(b"\n".join(parts)).hexdigest()[:24]
