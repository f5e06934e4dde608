"""Works out what a run's results depend on."""

from pathlib import Path

from gridpeak import __version__
from gridpeak.execution.code_version import code_hash
from gridpeak.ingest.discovery import discover
from gridpeak.ingest.landing import Landing
from gridpeak.runs.request import Request
from gridpeak.storage.hashing import file_sha256
from gridpeak.storage.releases import Provenance


def provenance_of(request: Request, landing: Landing | None = None) -> Provenance:
    """Return the provenance of the files as they were landed or, without a landing, as they are now."""
    paths, unread = discover(request.workspace)
    if landing:
        hashes = {file.source_file: file.sha256 for file in landing.files}
    else:
        root = request.workspace.root
        hashes = {path.relative_to(root).as_posix(): _sha256(path) for kind in request.kinds for path in paths[kind]}
    return Provenance(
        product_version=__version__,
        code_hash=code_hash(),
        seed=request.settings.seed,
        settings=request.settings.model_dump(mode="json"),
        as_of=request.options.as_of,
        methods=request.options.methods,
        input_sha256=dict(sorted(hashes.items())),
        unread_inputs=[finding.source_file or "" for finding in unread],
    )


def _sha256(path: Path) -> str:
    try:
        return file_sha256(path)
    except OSError:
        return ""  # it matches no release, and reading the inputs then says what is wrong
