"""The input contract, and the landing of a workspace's files as Parquet."""
