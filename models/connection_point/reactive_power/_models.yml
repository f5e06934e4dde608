models:
  - name: cp_seasonal_power_factors
    description: Each past season's power factor at peak. One row for each asset_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year]}}

  - name: cp_measured_power_factors
    description: The rule that applies, and its result. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cp_power_factors
    description: The power factor used. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}
      - holds: {name: cp_power_factors_are_in_range, arguments: {condition: "power_factor > 0 and power_factor <= 1"}}

  - name: cp_power_forecast
    description: The forecast in MW, MVAr and MVA. One row for each asset_id, scenario, season, season_year, basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, basis, poe]}}
