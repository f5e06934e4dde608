sources:
  - name: inputs
    description: >-
      The user's files, landed as Parquet by `gridpeak load`. docs/reference/inputs.md has the columns.


      {{ doc('reading_rules') }}
    config:
      meta:
        external_location: >-
          read_parquet('{{ env_var("GRIDPEAK_LANDED", env_var("GRIDPEAK_WORKSPACE", "demo") ~ "/.gridpeak/landed")
          | replace("'", "''") }}/{name}/*.parquet')
    tables:
      - name: demand
      - name: weather
      - name: assets
      - name: ratings
      - name: outage_rates
      - name: upgrade_costs
      - name: weather_stations
      - name: pv_capacity
      - name: postcode_meters
      - name: pv_trace
      - name: pv_forecast
      - name: embedded_generation
      - name: industrial_loads
      - name: industrial_forecast
      - name: load_changes
      - name: system_forecast
      - name: energy_efficiency
      - name: customers
      - name: population
      - name: daily_drivers
      - name: third_party_forecast
      - name: overrides
      - name: generators
      - name: pv_generation
      - name: dispatch
      - name: dispatch_caps
      - name: half_hour_forecast
      - name: gas_study
      - name: pv_sample
      - name: customer_connections
      - name: annual_drivers
      - name: electric_vehicles
      - name: customer_adjustments
      - name: batteries
      - name: ev_charging_shares
      - name: ev_outlook
      - name: gas_outlook
      - name: dwellings
      - name: battery_profile
      - name: gas_impact
      - name: gas_connections
      - name: ev_profiles
      - name: area_shares
      - name: school_holidays

  - name: manifest
    description: What `gridpeak load` recorded about the load itself.
    config:
      meta:
        external_location: >-
          read_parquet('{{ env_var("GRIDPEAK_LANDED", env_var("GRIDPEAK_WORKSPACE", "demo") ~ "/.gridpeak/landed")
          | replace("'", "''") }}/{name}.parquet')
    tables:
      - name: settings
        description: One row, with every setting after defaults, and what the command was asked for.
        config:
          meta:
            external_location: >-
              read_parquet('{{ env_var("GRIDPEAK_SETTINGS", env_var("GRIDPEAK_WORKSPACE", "demo") ~ "/.gridpeak/settings.parquet")
              | replace("'", "''") }}')
      - name: origin_forecasts
        description: What `gridpeak backtest` forecast from each origin.
      - name: regions
        description: The built-in regions and those that the settings declare, with every default filled in.
      - name: station_regions
        description: The region of each weather station that has one stated, or has coordinates.
      - name: input_files
        description: Each file that was read, with its hash.
      - name: input_limits
        description: The range of each numeric input column.
      - name: input_validation
        description: The outcome of each Great Expectations check.
      - name: input_findings
        description: Warts found while reading and validating.
