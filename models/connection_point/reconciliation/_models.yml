models:
  - name: cp_system_peaks
    description: When each region peaked. One row for each region_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season, season_year]}}

  - name: cp_seasonal_peaks
    description: Own peak, and demand at the system's. One row for each asset_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year]}}

  - name: cp_diversity_factors
    description: Diversity factors. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}
      - holds: {name: cp_diversity_factors_are_at_most_one, arguments: {condition: "diversity_factor <= 1 + 1e-9"}}

  - name: cp_scaling_factors
    description: Coincident scaling factors. One row for each region_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, scenario, season, season_year, poe]}}

  - name: cp_growth_indices
    description: Regional and aggregate growth indices. One row for each region_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, scenario, season, season_year, poe]}}

  - name: cp_index_ratios
    description: Blended index ratios. One row for each region_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, scenario, season, season_year, poe]}}

  - name: cp_reconciliation_factors
    description: The factors applied. One row for each region_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, scenario, season, season_year, poe]}}

  - name: cp_forecast
    description: >-
      The active power forecast. One row for each asset_id, scenario, season, season_year, basis, poe.


      {{ doc('connection_point_rules') }}
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, basis, poe]}}

  - name: cp_system_forecast
    description: The system forecast. One row for each region_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, scenario, season, season_year, poe]}}

  - name: cp_own_loads
    description: >-
      Each step before plans, with parents summed. One row for each asset_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, poe]}}

  - name: cp_diversified
    description: >-
      Each asset's own load on both bases. One row for each asset_id, scenario, season, season_year, basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, basis, poe]}}

  - name: cp_unreconciled
    description: >-
      Both forecasts with their plans. One row for each asset_id, scenario, season, season_year, basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, basis, poe]}}

  - name: cp_region_totals
    description: >-
      What a region's connection points add up to. One row for each region_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, scenario, season, season_year, poe]}}

  - name: cp_system_shares
    description: >-
      The share of the system that the assets make up. One row for each region_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season]}}

  - name: cp_regional_forecast
    description: >-
      The system forecast and the assets' sums, made alike. One row for each region_id, scenario, season, season_year,
      poe.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, scenario, season, season_year, poe]}}

  - name: cp_reconciled
    description: >-
      Both reconciled forecasts. One row for each asset_id, scenario, season, season_year, basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, basis, poe]}}
