"""Turns files, as their publishers and users save them, into rows of the input contract."""
