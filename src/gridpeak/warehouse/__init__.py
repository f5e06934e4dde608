"""Runs dbt in a process of its own."""
