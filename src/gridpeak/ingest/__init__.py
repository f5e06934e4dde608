"""Finds, reads, lands and validates the input files of a workspace."""
