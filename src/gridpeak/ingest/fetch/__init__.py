"""Brings the sources that a workspace lists up to date, in its fetched/ folder."""
