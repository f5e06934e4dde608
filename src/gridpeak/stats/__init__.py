"""The statistics, as pure functions of one asset's data. They know nothing of dbt, DuckDB or files."""
