"""A digest of each asset's rows in each input, so that a change can be traced to the asset that it was for.

It depends on values alone: not on the order of rows, the files that they came in, or any library's hash function.
"""

import hashlib
from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from gridpeak.contract.kind import Kind
from gridpeak.contract.kinds import KINDS
from gridpeak.execution.cache import Cache
from gridpeak.ingest.landing import LandedFile, Landing

Hashes = NDArray[np.uint64]


def input_digests(landing: Landing, cache: Cache) -> dict[str, dict[str, str]]:
    """Return a digest of the rows of each input kind, for each asset or station that they name."""
    sums: dict[str, Counter[str]] = {}
    for file in landing.files:
        if file.rows:
            sums.setdefault(file.kind, Counter()).update(
                cache.get_or_compute(partial(_file_sums, file), file.parquet.name)
            )
    return {
        kind: {owner: f"{total % 2**64:016x}" for owner, total in sorted(totals.items())}
        for kind, totals in sorted(sums.items())
    }


def _file_sums(file: LandedFile) -> Counter[str]:
    kind = KINDS[file.kind]
    sums: Counter[str] = Counter()
    for batch in pq.ParquetFile(file.parquet).iter_batches(1 << 17, columns=[one.name for one in kind.columns]):
        sums.update(_sums_by_owner(kind, batch))
    return sums


def _sums_by_owner(kind: Kind, batch: pa.RecordBatch) -> Counter[str]:
    """A row counts for each asset that it names, or else for its station, or else for ''."""
    hashes = np.zeros(len(batch), np.uint64)
    for cells in _cell_hashes(batch):
        hashes += cells
    hashes = _mixed(hashes)
    owners = [one.name for one in kind.columns if one.name in ("asset_id", "from_asset_id", "station_id")]
    sums: Counter[str] = Counter()
    is_owned = np.zeros(len(batch), bool)
    for column in batch.select(owners).columns:
        codes = column.indices.fill_null(-1).to_numpy()
        totals = np.zeros(len(column.dictionary) + 1, np.uint64)
        np.add.at(totals, codes, hashes)
        is_owned |= codes >= 0
        sums.update(
            {name: total for name, total in zip(column.dictionary.to_pylist(), totals.tolist(), strict=False) if total}
        )
    if not is_owned.all():
        sums[""] += int(hashes[~is_owned].sum())
    return sums


def _cell_hashes(batch: pa.RecordBatch) -> Iterator[Hashes]:
    """A blank counts for nothing, so that a column added to the contract changes no digest."""
    for name, column in zip(batch.schema.names, batch.columns, strict=True):
        if column.null_count == len(column):
            continue
        if pa.types.is_dictionary(column.type):
            texts = np.array([_text_hash(text) for text in column.dictionary.to_pylist()], np.uint64)
            bits = texts[column.indices.fill_null(0).to_numpy()]
        else:
            whole = column.view(pa.int32()).cast(pa.int64()) if column.type.bit_width == 32 else column.view(pa.int64())
            bits = whole.fill_null(0).to_numpy().view(np.uint64)
        yield _mixed(bits ^ np.uint64(_text_hash(name))) * column.is_valid().to_numpy(zero_copy_only=False)


def _text_hash(text: str | None) -> int:
    return int.from_bytes(hashlib.sha256((text or "").encode()).digest()[:8])


def _mixed(bits: Hashes) -> Hashes:
    """SplitMix64's finaliser."""
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))
