models:
  - name: hh_forecast_seasons
    description: The seasons to forecast. One row for each region_id, season, season_year.

  - name: hh_months
    description: The months that are fitted or forecast. One row for each month.

  - name: hh_asset_seasons
    description: The future seasons in which an asset is in service. One row for each asset_id, season, season_year.

  - name: hh_members
    description: What each forecast is the sum of. One row for each asset_id, member_id.

  - name: hh_own_loads
    description: Recent demand beyond that of the meters below. One row for each asset_id.

  - name: hh_reading_ranges
    description: The range of the readings within a half-hour. One row for each asset_id, interval_end.
