models:
  - name: demand_forecast
    description: >-
      The forecast. Demand is after rooftop PV, with industrial loads and with no credit for embedded generators. One
      row for each asset_id, method, scenario, season, season_year, extreme, basis, poe.
    data_tests:
      - grain: {arguments: {columns: [asset_id, method, scenario, season, season_year, extreme, basis, poe]}}
      - holds: {name: demand_forecast_is_finite, arguments: {condition: "isfinite(demand_mw)"}}
      - holds: {name: demand_forecast_is_a_power_triangle, arguments: {condition: "apparent_mva is null or abs(apparent_mva - sqrt(demand_mw ^ 2 + reactive_mvar ^ 2)) < 1e-4"}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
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
      - name: basis
        data_type: varchar
        description: "{{ doc('basis') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: quantile
        data_type: double
        description: "The quantile that the POE stands for: 0.9 for the POE10 of a maximum, and 0.1 for that of a minimum."
      - name: demand_mw
        data_type: double
        description: Active power.
      - name: reactive_mvar
        data_type: double
        description: "Reactive power at that time: negative when leading, null with no power factor, and for a minimum."
      - name: apparent_mva
        data_type: double
        description: Apparent power at that time.

  - name: forecast_steps
    description: >-
      How each forecast was reached. The changes add up to demand_forecast.demand_mw. One row for each asset_id,
      method, scenario, season, season_year, extreme, basis, poe, step.
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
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
      - name: basis
        data_type: varchar
        description: "{{ doc('basis') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: step_order
        data_type: integer
        description: The order in which the steps apply.
      - name: step
        data_type: varchar
        description: The step, as listed on the method's page.
      - name: change_mw
        data_type: double
        description: What the step adds; for the first step, the starting level.
      - name: running_mw
        data_type: double
        description: The level after the step.

  - name: connection_point_choices
    description: >-
      What the connection point method chose for each asset that it forecast. One row for each asset_id, season.
    data_tests:
      - grain: {arguments: {columns: [asset_id, season]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: station_id
        data_type: varchar
        description: The weather station.
      - name: weather_years
        data_type: integer
        description: Seasons of weather simulated.
      - name: response
        data_type: varchar
        description: cooling if demand rises with heat, heating if with cold.
      - name: mild_threshold_c
        data_type: double
        description: The daily maximum temperature that divides mild days from the rest.
      - name: weather_r_squared
        data_type: double
        description: Share of the variation within a year that weather explains, in the latest fit.
      - name: is_weather_sensitive
        data_type: boolean
        description: False where the latest fit is the constant model.
      - name: start_basis
        data_type: varchar
        description: normalised, scaled_from_peers or planned; null for a sum of children.
      - name: start_year
        data_type: integer
        description: The season that the forecast starts from.
      - name: history_years
        data_type: integer
        description: Normalised seasons available to the trend.
      - name: j_test_p
        data_type: double
        description: P-value of the J-test of the best cubic against the line.
      - name: outlier_test_p
        data_type: double
        description: P-value of the dummy for the last year.
      - name: preferred_trend
        data_type: varchar
        description: linear or cubic, by those tests.
      - name: review_flags
        data_type: varchar
        description: Why the review rejected the preferred trend, if it did.
      - name: growth_basis
        data_type: varchar
        description: "The growth adopted: linear, cubic, flat, population, population_regression, neighbour, system or rate."
      - name: diversity_factor
        data_type: double
        description: Share of its own peak that the asset draws at the system's.
      - name: power_factor
        data_type: double
        description: The power factor applied.
      - name: power_factor_sense
        data_type: varchar
        description: lagging or leading.
      - name: power_factor_rule
        data_type: varchar
        description: two_year_mean, three_year_mean, long_term_mean, only_year, latest_year, register, children or override.
      - name: weather_variable
        data_type: varchar
        description: What the latest fit regresses demand on.
      - name: pooling
        data_type: varchar
        description: Which seasons share a regression.
      - name: common_slopes_p
        data_type: double
        description: P-value of the F-test that every year has the same slopes.
      - name: quadratic_test_p
        data_type: double
        description: P-value of a quadratic term beside the linear trend.
      - name: starting_point
        data_type: varchar
        description: line, point or fixed.
      - name: neighbour_id
        data_type: varchar
        description: The asset whose growth it borrows, if any.

  - name: asset_status
    description: >-
      Whether each asset was forecast, and what was assumed or why not. One row for each asset_id, method, season.
    data_tests:
      - grain: {arguments: {columns: [asset_id, method, season]}}
      - holds: {name: asset_status_gives_a_reason, arguments: {condition: "length(reason) > 0"}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: status
        data_type: varchar
        description: forecast, retired, meshed or not_forecast.
      - name: reason
        data_type: varchar
        description: Why it was not forecast; or, if it was, its assumptions.

  - name: forecast_assumptions
    description: >-
      Each thing that a forecast assumed, or step that it left out for want of an input. One row for each asset_id,
      method, season, topic, detail.
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: topic
        data_type: varchar
        description: The part of the method.
      - name: detail
        data_type: varchar
        description: The assumption, in words.

  - name: system_coverage
    description: >-
      The share of its system forecast that each region's assets make up, and how the connection point method reconciled
      them. One row for each region_id, season.
    data_tests:
      - grain: {arguments: {columns: [region_id, season]}}
    columns:
      - name: region_id
        data_type: varchar
        description: The region.
      - name: season
        data_type: varchar
        description: summer or winter.
      - name: season_year
        data_type: integer
        description: The first year that both the system forecast and the assets' have.
      - name: system_mw
        data_type: double
        description: The system forecast in that year, without losses, at the POE nearest 50.
      - name: share_of_system
        data_type: double
        description: The assets' unreconciled coincident demand over that.
      - name: treatment
        data_type: varchar
        description: scaled if the assets are the whole system, and otherwise growth_only.
      - name: detail
        data_type: varchar
        description: The same in words.
