"""Fits and simulates a network, holding only a few assets' half-hours in memory at a time."""
