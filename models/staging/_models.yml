models:
  - name: stg_settings
    description: The run's settings, as one row.
    data_tests:
      - step_grain: {arguments: {columns: []}}

  - name: stg_demand
    description: >-
      Half-hours as each file gives them, to the as-of date. One row for each asset_id, interval_end, source_file,
      source_row.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end, source_file, source_row]}}

  - name: stg_daily_weather
    description: Daily weather within its limits. One row for each station_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, day]}}

  - name: stg_weather_observations
    description: Observations within their limits. One row for each station_id, observed_at.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, observed_at]}}

  - name: stg_assets
    description: The register as given. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: stg_weather_stations
    description: The stations as given. One row for each station_id.
    data_tests:
      - step_grain: {arguments: {columns: [station_id]}}

  - name: stg_pv_capacity
    description: >-
      Capacity by asset or postcode, to the as-of date. One row for each asset_id, postcode, month, source_file,
      source_row.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, postcode, month, source_file, source_row]}}

  - name: stg_postcode_meters
    description: Meter counts as given. One row for each postcode, asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [postcode, asset_id]}}

  - name: stg_pv_trace
    description: >-
      Supplied PV output, as each file gives it. One row for each trace_id, interval_end, source_file, minutes_read.
    data_tests:
      - step_grain: {arguments: {columns: [trace_id, interval_end, source_file, minutes_read]}}

  - name: stg_pv_forecast
    description: The regional PV outlook. One row for each scenario, region_id, month.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, region_id, month]}}

  - name: stg_embedded_meters
    description: >-
      Generators and industrial loads, as each file gives them. One row for each meter_kind, meter_id, asset_id,
      interval_end, source_file, minutes_read.
    data_tests:
      - step_grain: {arguments: {columns: [meter_kind, meter_id, asset_id, interval_end, source_file, minutes_read]}}

  - name: stg_industrial_forecast
    description: Supplied industrial demand. One row for each scenario, asset_id, load_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, asset_id, load_id, season, season_year]}}

  - name: stg_load_changes
    description: Block loads and transfers. One row for each plan_id.
    data_tests:
      - step_grain: {arguments: {columns: [plan_id]}}

  - name: stg_system_forecast
    description: The regional forecast. One row for each scenario, region_id, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, region_id, season, season_year, poe]}}

  - name: stg_energy_efficiency
    description: Regional savings. One row for each scenario, region_id, season, season_year, customer_class.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, region_id, season, season_year, customer_class]}}

  - name: stg_customers
    description: Customer numbers, to the as-of date. One row for each asset_id, month, customer_class.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, month, customer_class]}}

  - name: stg_population
    description: Population as given. One row for each scenario, asset_id, year.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, asset_id, year]}}

  - name: stg_overrides
    description: The forecaster's overrides, numbered. One row for each override_id.
    data_tests:
      - step_grain: {arguments: {columns: [override_id]}}

  - name: stg_daily_drivers
    description: Supplied drivers, to the as-of date. One row for each driver_id, asset_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [driver_id, asset_id, day]}}

  - name: stg_third_party_forecast
    description: >-
      Forecasts to compare with. One row for each source, asset_id, scenario, season, season_year, basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [source, asset_id, scenario, season, season_year, basis, poe]}}

  - name: stg_school_holidays
    description: >-
      The input as given. One row for each region_id, starts_on.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, starts_on]}}

  - name: stg_area_shares
    description: >-
      The input as given. One row for each area_id, asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [area_id, asset_id]}}

  - name: stg_ev_profiles
    description: >-
      The input as given. One row for each profile_id, season, day_type, period.
    data_tests:
      - step_grain: {arguments: {columns: [profile_id, season, day_type, period]}}

  - name: stg_gas_connections
    description: >-
      The input as given. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: stg_gas_impact
    description: >-
      The input as given. One row for each season, day_type, period.
    data_tests:
      - step_grain: {arguments: {columns: [season, day_type, period]}}

  - name: stg_battery_profile
    description: >-
      The input as given. One row for each season, day_type, period.
    data_tests:
      - step_grain: {arguments: {columns: [season, day_type, period]}}

  - name: stg_dwellings
    description: >-
      The input, with its scenario and month. One row for each area_id, year, scenario.
    data_tests:
      - step_grain: {arguments: {columns: [area_id, year, scenario]}}

  - name: stg_gas_outlook
    description: >-
      The input, with its scenario and month. One row for each region_id, year, scenario.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, year, scenario]}}

  - name: stg_ev_outlook
    description: >-
      The input, with its scenario, class and month. One row for each region_id, year, customer_class, scenario.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, year, customer_class, scenario]}}

  - name: stg_ev_charging_shares
    description: >-
      The input, with its scenario, class and month. One row for each profile_id, year, customer_class, scenario.
    data_tests:
      - step_grain: {arguments: {columns: [profile_id, year, customer_class, scenario]}}

  - name: stg_batteries
    description: >-
      The input, with its scenario. One row for each asset_id, month, scenario.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, month, scenario]}}

  - name: stg_customer_adjustments
    description: >-
      The input, with its scenario. One row for each asset_id, month, customer_class, reason, scenario.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, month, customer_class, reason, scenario]}}

  - name: stg_electric_vehicles
    description: >-
      The input, to the as-of date. One row for each asset_id, month, customer_class.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, month, customer_class]}}

  - name: stg_annual_drivers
    description: >-
      The input, with its scenario and month. One row for each driver_id, source_id, year, scenario.
    data_tests:
      - step_grain: {arguments: {columns: [driver_id, source_id, year, scenario]}}

  - name: stg_customer_connections
    description: >-
      Assignments, as they were known on the as-of date. One row for each customer_id, assigned_on.
    data_tests:
      - step_grain: {arguments: {columns: [customer_id, assigned_on]}}

  - name: stg_pv_sample
    description: Sampled PV output within its limits. One row for each station_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, interval_end]}}

  - name: stg_gas_study
    description: >-
      The homes' half-hours within their limits, to the as-of date. One row for each customer_id, region_id, fuel,
      interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [customer_id, region_id, fuel, interval_end]}}

  - name: stg_pv_generation
    description: >-
      Regions' PV output within its limits, to the as-of date. One row for each region_id, interval_end, source_file,
      minutes_read.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end, source_file, minutes_read]}}

  - name: stg_generators
    description: >-
      The input as given. One row for each generator_id.
    data_tests:
      - step_grain: {arguments: {columns: [generator_id]}}

  - name: stg_ratings
    description: Ratings as given. One row for each asset_id, season, starts_on, rating.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, starts_on, rating]}}

  - name: stg_outage_rates
    description: The share of time that an element is out. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: stg_upgrade_costs
    description: >-
      Each upgrade's cost, spread over its life. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: stg_future_rows
    description: >-
      Every supplied row about the future. One row for each input_kind, source_file, source_row, asset_id, subject,
      year, dated_on.
    data_tests:
      - step_grain: {arguments: {columns: [input_kind, source_file, source_row, asset_id, subject, year, dated_on]}}

  - name: stg_input_files
    description: >-
      Each file that was read. One row for each input_kind, source_file.
    data_tests:
      - step_grain: {arguments: {columns: [input_kind, source_file]}}

  - name: stg_input_limits
    description: >-
      The range of each numeric input column. One row for each input_kind, column_name.
    data_tests:
      - step_grain: {arguments: {columns: [input_kind, column_name]}}

  - name: stg_input_validation
    description: >-
      The outcome of each input check. It has a row for each check.

  - name: stg_input_findings
    description: >-
      Faults found while reading and validating. It has a row for each.

  - name: stg_repeated_readings
    description: >-
      Measurements other than MW that are given more than once. It has a row for each series, time and measure.

  - name: stg_series_names
    description: >-
      The weather stations and daily drivers that the files name. One row for each kind, name.
    data_tests:
      - step_grain: {arguments: {columns: [kind, name]}}

  - name: stg_generator_files
    description: >-
      The generators in each file whose readings name no asset. One row for each source_file, generator_id.
    data_tests:
      - step_grain: {arguments: {columns: [source_file, generator_id]}}

  - name: stg_regions
    description: Each region's clock, seasons, calendar and currency. One row for each region_id.
    data_tests:
      - step_grain: {arguments: {columns: [region_id]}}

  - name: stg_station_regions
    description: The region whose market time a station keeps. One row for each station_id.
    data_tests:
      - step_grain: {arguments: {columns: [station_id]}}
