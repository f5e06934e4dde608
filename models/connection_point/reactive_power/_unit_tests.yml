unit_tests:
  - name: aemo_table_11_reactive_power
    model: cp_power_forecast
    overrides: {vars: {decimals: {reactive_mvar: 1}}}
    given:
      - &power_factors
        input: ref('cp_power_factors')
        rows:
          - {asset_id: A, season: summer, power_factor: 0.98, sense: lagging}
          - {asset_id: B, season: summer, power_factor: 0.8, sense: leading}
      - input: ref('cp_forecast')
        rows:
          - {asset_id: A, season: summer, season_year: 2018, demand_mw: 110.1}
          - {asset_id: A, season: summer, season_year: 2019, demand_mw: 114.3}
          - {asset_id: A, season: summer, season_year: 2020, demand_mw: 117.6}
    expect:
      rows:
        - {season_year: 2018, reactive_mvar: 22.4}
        - {season_year: 2019, reactive_mvar: 23.2}
        - {season_year: 2020, reactive_mvar: 23.9}

  - name: aemo_table_11_last_row_and_a_leading_load
    description: The table prints 24.6, but its formula gives 24.55. B is a 3-4-5 triangle. C has no power factor.
    model: cp_power_forecast
    overrides: {vars: {decimals: {reactive_mvar: 2, apparent_mva: 2}}}
    given:
      - *power_factors
      - input: ref('cp_forecast')
        rows:
          - {asset_id: A, season: summer, demand_mw: 120.9}
          - {asset_id: B, season: summer, demand_mw: 40}
          - {asset_id: C, season: summer, demand_mw: 40}
    expect:
      rows:
        - {asset_id: A, reactive_mvar: 24.55, apparent_mva: 123.37}
        - {asset_id: B, reactive_mvar: -30, apparent_mva: 50}
        - {asset_id: C, reactive_mvar: null, apparent_mva: null}

  - name: the_five_power_factor_rules_in_order
    model: cp_measured_power_factors
    overrides: {vars: {decimals: {power_factor: 6}}}
    given:
      - input: ref('cp_seasonal_power_factors')
        format: csv
        rows: |
          asset_id,season,season_year,power_factor,reactive_half_hours,leading_half_hours
          two,summer,2014,0.70,100,0
          two,summer,2015,0.95,10,4
          two,summer,2016,0.98,10,7
          three,summer,2014,0.90,10,0
          three,summer,2015,0.92,10,0
          three,summer,2016,0.97,10,10
          long,summer,2013,0.80,10,0
          long,summer,2014,0.90,10,0
          long,summer,2015,0.90,10,0
          long,summer,2016,0.96,10,0
          only,summer,2016,0.93,0,0
          latest,summer,2014,0.70,10,0
          latest,summer,2015,0.75,10,0
          latest,summer,2016,0.99,10,6
    expect:
      rows:
        - {asset_id: two, rule: two_year_mean, power_factor: 0.965, sense: leading}
        - {asset_id: three, rule: three_year_mean, power_factor: 0.93, sense: lagging}
        - {asset_id: long, rule: long_term_mean, power_factor: 0.89, sense: lagging}
        - {asset_id: only, rule: only_year, power_factor: 0.93, sense: null}
        - {asset_id: latest, rule: latest_year, power_factor: 0.99, sense: leading}
