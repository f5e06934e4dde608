"""The public path of the workspace, which `gridpeak.storage.workspace` defines."""

from gridpeak.storage.workspace import FORMAT_VERSION, Workspace

__all__ = ["FORMAT_VERSION", "Workspace"]
