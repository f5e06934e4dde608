models:
  - name: cal_adjustments
    description: >-
      What the network's own past says of each forecast's bias, trend and band: as logs for a maximum, and as shares
      of the asset's peak for a minimum. One row for each asset_id, extreme, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, extreme, season, season_year, poe]}}
