models:
  - name: extreme_times
    description: >-
      When the simulation expects each extreme. One row for each asset_id, scenario, season, season_year,
      extreme.
    data_tests:
      - grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: extreme
        data_type: varchar
        description: "{{ doc('extreme') }}"
      - name: likely_month
        data_type: integer
        description: The month in which most simulations have it.
      - name: local_time
        data_type: varchar
        description: "The end of its likeliest half-hour on the local clock, as HH:MM."
      - name: market_time
        data_type: varchar
        description: The same in market time.
      - name: within_hour_share
        data_type: double
        description: Share of the simulations that have it within an hour of that time.
      - name: working_day_share
        data_type: double
        description: Share that have it on a working day.
      - name: simulation
        data_type: varchar
        description: "{{ doc('simulation') }}"

  - name: extreme_day_profiles
    description: >-
      The peak day and the minimum day: the mean of the simulated days around each POE. As their extremes fall at
      different times, it is a little flatter than the forecast. One row for each asset_id, scenario, season,
      season_year, extreme, poe, period.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme, poe, period]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: extreme
        data_type: varchar
        description: "{{ doc('extreme') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: period
        data_type: integer
        description: Half-hour of the local day, 1 to 48.
      - name: local_time
        data_type: varchar
        description: "Its end on the local clock, as HH:MM."
      - name: demand_mw
        data_type: double
        description: Active power.
      - name: simulation
        data_type: varchar
        description: "{{ doc('simulation') }}"

  - name: load_duration
    description: >-
      Load duration curves over all the simulated years. One row for each asset_id, scenario, season, season_year,
      share_of_time.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, share_of_time]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season
        data_type: varchar
        description: A season, or year for the four seasons of a season_year together.
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: share_of_time
        data_type: double
        description: Share of the time for which demand is above the level.
      - name: hours
        data_type: double
        description: The same in hours, on average.
      - name: demand_mw
        data_type: double
        description: The level.
      - name: simulation
        data_type: varchar
        description: "{{ doc('simulation') }}"

  - name: coincidence_check
    description: >-
      Each parent's half-hourly maximum beside the sum of its children's (AusNet 2025 §2.2.8). A factor above 1, or
      one that drifts, needs a look. One row for each asset_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, poe]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: has_own_meter
        data_type: boolean
        description: True if the parent is fitted to its own demand, which makes this an independent check.
      - name: children
        data_type: integer
        description: How many of its children are forecast.
      - name: children_mw
        data_type: double
        description: The sum of their own maxima.
      - name: demand_mw
        data_type: double
        description: Its maximum.
      - name: coincidence_factor
        data_type: double
        description: demand_mw over children_mw.

  - name: half_hourly_choices
    description: >-
      What the half-hourly method fitted for each asset with a meter. One row for each asset_id, series, period.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, series, period]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: series
        data_type: varchar
        description: average, or max and min where they are fitted apart.
      - name: period
        data_type: varchar
        description: morning, afternoon or evening.
      - name: station_ids
        data_type: varchar
        description: The weather station, or the stations whose mean is used.
      - name: months
        data_type: integer
        description: Months of demand fitted.
      - name: formula
        data_type: varchar
        description: The terms chosen for the period.
      - name: cross_validated_error
        data_type: double
        description: The formula's mean absolute error in the log of the coefficient.
      - name: mean_error
        data_type: double
        description: Mean absolute residual of the whole model, as a share of mean demand.
      - name: level_mw
        data_type: double
        description: Mean underlying demand that it gives today, in the last year's weather.
      - name: lift_mw
        data_type: double
        description: What was added to demand to keep it above zero.
      - name: cooling_share
        data_type: double
        description: Share that a month's average rises for each cooling degree a day.
      - name: heating_share
        data_type: double
        description: The same for heating.
      - name: persistence
        data_type: double
        description: AR(1) coefficient of the monthly median residuals.
      - name: driver_effects
        data_type: varchar
        description: The change in demand per customer for a unit of each annual driver.
