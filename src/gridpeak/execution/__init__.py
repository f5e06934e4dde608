"""Runs per-asset jobs in one process, in a pool or on Dask, and caches their results."""
