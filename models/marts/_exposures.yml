exposures:
  - name: report
    type: application
    description: The pages in published/report.
    owner: {name: gridpeak}
    depends_on:
      - ref('annual_tables')
      - ref('asset_choices')
      - ref('asset_constraints')
      - ref('asset_review')
      - ref('asset_status')
      - ref('asset_utilisation')
      - ref('cp_days')
      - ref('cp_screened_days')
      - ref('cp_weather_models')
      - ref('daily_demand')
      - ref('data_findings')
      - ref('deferral')
      - ref('demand_forecast')
      - ref('dim_asset')
      - ref('energy_at_risk')
      - ref('extreme_day_profiles')
      - ref('forecast_assumptions')
      - ref('forecast_steps')
      - ref('headline_cases')
      - ref('headroom')
      - ref('input_validation')
      - ref('normalised_history')
      - ref('overrides')
      - ref('reverse_flow')
      - ref('review_decisions')
      - ref('run_info')
      - ref('seasonal_actuals')
      - ref('seasonal_ratings')

  - name: bi
    type: dashboard
    description: Where a BI model starts, in the published file or in PostgreSQL. See docs/how-to/bi.md.
    owner: {name: gridpeak}
    depends_on:
      - ref('asset_constraints')
      - ref('asset_utilisation')
      - ref('demand_forecast')
      - ref('dim_asset')
      - ref('energy_at_risk')
      - ref('forecast_steps')
      - ref('forecast_summary')
      - ref('reverse_flow')
      - ref('seasonal_actuals')
