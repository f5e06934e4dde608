"""The flows, imported as `gridpeak.flows`. Each module's `run` is the order of one command.

`run` takes `task`, which wraps each step. Prefect's flow passes one that tracks the step, and `--direct` passes none.
"""
