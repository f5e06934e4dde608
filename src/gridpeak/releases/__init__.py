"""Each publish as an immutable folder: what it was made from, keeping it, making it current, and comparing two."""
