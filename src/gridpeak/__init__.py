"""Probability-of-exceedance demand forecasts for electricity networks."""

from importlib.metadata import version

__version__ = version("gridpeak")
