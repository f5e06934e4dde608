models:
  - name: rating_periods
    description: When each rating is in force. One row for each asset_id, rating, season, starts_on.

  - name: risk_thresholds
    description: >-
      The levels that time and energy are counted beyond. One row for each asset_id, scenario, season, season_year,
      threshold.

  - name: risk_exposure
    description: >-
      Expected hours and energy beyond each threshold. One row for each asset_id, scenario, season, season_year,
      threshold.

  - name: confidential_assets
    description: The assets that the report and exports leave out. One row for each asset_id.

  - name: headline_cases
    description: The case that the report and the workbook lead with. One row for each asset_id, rating.

  - name: rating_findings
    description: Ratings that are unused, or miss a season.
