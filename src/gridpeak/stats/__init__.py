"""The statistical models, as pure functions of arrays. They know nothing of dbt, DuckDB or files."""
