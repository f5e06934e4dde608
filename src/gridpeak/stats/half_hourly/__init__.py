"""AusNet 2025's model of demand (§2.2.3) and its simulation (§2.2.5 and §2.2.6).

A series is a grid with a row for each local day, over whole months, and a column for each local half-hour.
"""
