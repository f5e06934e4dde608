models:
  - name: generator_output
    description: >-
      Each connected generator's last year, at today's level. One row for each asset_id, generator_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, generator_id, interval_end]}}

  - name: large_customer_levels
    description: >-
      What each large customer draws today at the extremes of the assets above it. One row for each asset_id,
      load_asset_id, load_id, season, extreme, basis.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, load_asset_id, load_id, season, extreme, basis]}}

  - name: large_customer_loads
    description: >-
      What large customers add to each future extreme. One row for each asset_id, scenario, season, season_year,
      extreme, basis.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme, basis]}}
      - holds:
          name: large_customer_loads_are_known
          arguments: {condition: "industrial_loads_mw >= 0"}

  - name: large_customer_scales
    description: >-
      What multiplies each large customer's series. One row for each load_asset_id, load_id, scenario, season,
      season_year.
    data_tests:
      - step_grain: {arguments: {columns: [load_asset_id, load_id, scenario, season, season_year]}}
