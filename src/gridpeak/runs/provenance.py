"""Works out what a run's results depend on."""

from gridpeak import __version__
from gridpeak.execution.code_version import code_hash
from gridpeak.ingest.discovery import discover
from gridpeak.ingest.file_hashes import file_hashes
from gridpeak.ingest.landing import Landing
from gridpeak.runs.request import Request
from gridpeak.storage.releases import Provenance


def provenance_of(request: Request, landing: Landing | None = None) -> Provenance:
    """Return the provenance of the files as they were landed or, without a landing, as they are now."""
    paths, unread = discover(request.workspace)
    if landing:
        hashes = {file.source_file: file.sha256 for file in landing.files}
    else:
        files = [path for kind in request.kinds for path in paths[kind]]
        known = file_hashes(files, request.workspace.cache / "hashes")
        # A file that cannot be read matches no release, and reading the inputs then says what is wrong.
        hashes = {path.relative_to(request.workspace.root).as_posix(): known.get(path, "") for path in files}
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
