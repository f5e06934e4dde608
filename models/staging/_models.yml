models:
  - name: stg_settings
    description: The run's settings, as one row.

  - name: stg_demand
    description: Half-hours as each file gives them, to the as-of date.

  - name: stg_daily_weather
    description: Daily weather within its limits. One row for each station_id, day.

  - name: stg_weather_observations
    description: Observations within their limits. One row for each station_id, observed_at.

  - name: stg_assets
    description: The register as given. One row for each asset_id.

  - name: stg_weather_stations
    description: The stations as given. One row for each station_id.

  - name: stg_pv_capacity
    description: Capacity by asset or postcode, to the as-of date.

  - name: stg_postcode_meters
    description: Meter counts as given. One row for each postcode, asset_id.

  - name: stg_pv_trace
    description: Supplied PV output, as each file gives it.

  - name: stg_pv_forecast
    description: The regional PV outlook. One row for each scenario, region_id, month.

  - name: stg_embedded_meters
    description: Generators and industrial loads, as each file gives them.

  - name: stg_industrial_forecast
    description: Supplied industrial demand. One row for each scenario, asset_id, load_id, season, season_year.

  - name: stg_load_changes
    description: Block loads and transfers. One row for each plan_id.

  - name: stg_system_forecast
    description: The regional forecast. One row for each scenario, region_id, season, season_year, poe.

  - name: stg_energy_efficiency
    description: Regional savings. One row for each scenario, region_id, season, season_year, customer_class.

  - name: stg_customers
    description: Customer numbers, to the as-of date. One row for each asset_id, month, customer_class.

  - name: stg_population
    description: Population as given. One row for each scenario, asset_id, year.

  - name: stg_overrides
    description: The forecaster's overrides, numbered. One row for each override_id.

  - name: stg_daily_drivers
    description: Supplied drivers, to the as-of date. One row for each driver_id, asset_id, day.

  - name: stg_third_party_forecast
    description: >-
      Forecasts to compare with. One row for each source, asset_id, scenario, season, season_year, basis, poe.

  - name: stg_school_holidays
    description: The input as given.

  - name: stg_area_shares
    description: The input as given.

  - name: stg_ev_profiles
    description: The input as given.

  - name: stg_gas_connections
    description: The input as given.

  - name: stg_gas_impact
    description: The input as given.

  - name: stg_battery_profile
    description: The input as given.

  - name: stg_dwellings
    description: The input, with its scenario and month.

  - name: stg_gas_outlook
    description: The input, with its scenario and month.

  - name: stg_ev_outlook
    description: The input, with its scenario, class and month.

  - name: stg_ev_charging_shares
    description: The input, with its scenario, class and month.

  - name: stg_batteries
    description: The input, with its scenario.

  - name: stg_customer_adjustments
    description: The input, with its scenario.

  - name: stg_electric_vehicles
    description: The input, to the as-of date.

  - name: stg_annual_drivers
    description: The input, with its scenario and month.

  - name: stg_customer_connections
    description: Assignments, as they were known on the as-of date.

  - name: stg_pv_sample
    description: Sampled PV output within its limits. One row for each station_id, interval_end.

  - name: stg_gas_study
    description: The homes' half-hours within their limits, to the as-of date.

  - name: stg_pv_generation
    description: Regions' PV output within its limits, to the as-of date.

  - name: stg_generators
    description: The input as given.

  - name: stg_ratings
    description: Ratings as given. One row for each asset_id, season, starts_on, rating.

  - name: stg_outage_rates
    description: The share of time that an element is out. One row for each asset_id.

  - name: stg_future_rows
    description: Every supplied row about the future. One row for each.
