models:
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

  - name: normalised_history
    description: >-
      What each past season's maximum would have been in standard weather. One row for each asset_id, season,
      season_year, poe.
    data_tests:
      - grain: {arguments: {columns: [asset_id, season, season_year, poe]}}
      - holds: {name: normalised_history_is_finite, arguments: {condition: "isfinite(demand_mw)"}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: demand_mw
        data_type: double
        description: Underlying demand, restated to today's network.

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
