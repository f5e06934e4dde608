"""Makes a checkout's top-level flows/ importable as `gridpeak.flows`. A wheel carries that folder here instead."""

from gridpeak.project import flows_dir

__path__ = [str(flows_dir())]
