"""What the dbt Python models call: each function takes one asset's rows and returns the rows of a table."""
