models:
  - name: backtest_forecast
    description: >-
      What each method forecast from each origin, for the years that have demand. `gridpeak backtest` makes it,
      and later releases keep it.
      One row for each asset_id, method, scenario, season, season_year, extreme, basis, poe, origin_year.
    data_tests:
      - grain: {arguments: {columns: [asset_id, method, scenario, season, season_year, extreme, basis, poe, origin_year]}}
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
        description: As in demand_forecast.
      - name: demand_mw
        data_type: double
        description: Active power.
      - name: reactive_mvar
        data_type: double
        description: Reactive power.
      - name: apparent_mva
        data_type: double
        description: Apparent power.
      - name: origin_year
        data_type: integer
        description: It used data to the end of this year's winter.

  - name: backtest_scores
    description: >-
      Errors against the cleaned extremes of metered assets, as shares of the season's peak: in total, and by season,
      horizon and asset, on the cases that every method covers.
      One row for each method, extreme, season, horizon_years, asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [method, extreme, season, horizon_years, asset_id]}}
    columns:
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: extreme
        data_type: varchar
        description: "{{ doc('extreme') }}"
      - name: season
        data_type: varchar
        description: Null for all seasons together.
      - name: horizon_years
        data_type: integer
        description: 1 is the first such season after the origin; null for all together.
      - name: asset_id
        data_type: varchar
        description: Null for all assets together.
      - name: cases
        data_type: integer
        description: Forecasts scored.
      - name: seasons_seen
        data_type: integer
        description: Distinct seasons among them. Assets share their weather, so this is nearer the true sample size.
      - name: pinball_loss
        data_type: double
        description: The mean over the POE levels.
      - name: median_error
        data_type: double
        description: The median size of POE50's error.
      - name: bias
        data_type: double
        description: The median of POE50 less the outcome.
      - name: skill
        data_type: double
        description: The share by which its pinball loss is below that of repeating the last extreme.

  - name: backtest_exceedance
    description: >-
      How often each POE was exceeded: upwards for a maximum, downwards for a minimum. One row for each method,
      extreme, season, horizon_years, asset_id, poe.
    data_tests:
      - step_grain: {arguments: {columns: [method, extreme, season, horizon_years, asset_id, poe]}}
    columns:
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: extreme
        data_type: varchar
        description: "{{ doc('extreme') }}"
      - name: season
        data_type: varchar
        description: Null for all seasons together.
      - name: horizon_years
        data_type: integer
        description: 1 is the first such season after the origin; null for all together.
      - name: asset_id
        data_type: varchar
        description: Null for all assets together.
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: cases
        data_type: integer
        description: Forecasts scored.
      - name: seasons_seen
        data_type: integer
        description: Distinct seasons among them. Assets share their weather, so this is nearer the true sample size.
      - name: exceedance_rate
        data_type: double
        description: Right when it is poe / 100.
      - name: binomial_p
        data_type: double
        description: >-
          Of a two-sided exact test. It takes the cases as independent, which they are not, so it is too small.
