"""Turns results into a report, a workbook, files, PostgreSQL tables or a comparison of two releases."""
