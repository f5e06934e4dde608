"""Static pages that open from disk. Tables are rendered here; charts are drawn by `static/` from each page's data."""
