unit_tests:
  - name: aemo_table_5_diversified_forecast
    model: cp_diversified
    overrides: {vars: {decimals: {own_mw: 1}}}
    given:
      - input: ref('cp_own_loads')
        format: csv
        rows: |
          season_year,demand_mw,diversity_factor
          2017,100,0.8
          2018,102,0.8
    expect:
      format: csv
      rows: |
          season_year,basis,own_mw
          2017,non_coincident,100
          2017,coincident,80.0
          2018,non_coincident,102
          2018,coincident,81.6

  - name: aemo_table_6_scaling_factors
    model: cp_scaling_factors
    overrides: {vars: {decimals: {scaling_factor: 3}}}
    given:
      - input: ref('cp_regional_forecast')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe,
              unnest(range(2017, 2027)) as season_year,
              unnest([8798, 8868, 8992, 9082, 9155, 9228, 9358, 9451, 9527, 9584]) as regional_mw,
              unnest([9062, 9028, 9046, 9028, 8990, 8952, 8965, 8941, 8898, 8836]) as coincident_mw,
              true as is_whole_system
    expect:
      format: csv
      rows: |
        season_year,scaling_factor
        2017,0.971
        2018,0.982
        2019,0.994
        2020,1.006
        2021,1.018
        2022,1.031
        2023,1.044
        2024,1.057
        2025,1.071
        2026,1.085

  - name: a_forecast_for_a_larger_area_lends_only_its_growth
    model: cp_scaling_factors
    overrides: {vars: {decimals: {scaling_factor: 3}}}
    given:
      - input: ref('cp_regional_forecast')
        format: csv
        rows: |
          season_year,regional_mw,coincident_mw,is_whole_system
          2017,8798,1000,false
          2026,9584,1000,false
    expect:
      rows:
        - {season_year: 2017, scaling_factor: 1}
        - {season_year: 2026, scaling_factor: 1.089}  # 9584 / 8798

  - name: aemo_table_7_coincident_forecast
    model: cp_reconciled
    overrides: {vars: {decimals: {reconciled_mw: 1}}}
    given:
      - input: ref('cp_unreconciled')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe, 'A' as asset_id,
              true as is_connection_point, true as is_in_service, 0 as fixed_mw, 0 as industrial_loads_mw,
              'coincident' as basis, unnest(range(2017, 2027)) as season_year,
              unnest([80, 81.6, 83.2, 84.8, 86.8, 88.0, 89.6, 91.2, 92.8, 94.4])::double as demand_mw
      - input: ref('cp_reconciliation_factors')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe, 1 as index_ratio,
              'full' as reconciliation,
              unnest(range(2017, 2027)) as season_year,
              unnest([0.971, 0.982, 0.994, 1.006, 1.018, 1.031, 1.044, 1.057, 1.071, 1.085]) as scaling_factor
    expect:
      format: csv
      rows: |
        season_year,reconciled_mw
        2017,77.7
        2018,80.1
        2019,82.7
        2020,85.3
        2021,88.4
        2022,90.7
        2023,93.5
        2024,96.4
        2025,99.4
        2026,102.4

  - name: aemo_2_7_3_implied_diversity_is_capped
    model: cp_reconciled
    overrides: {vars: {decimals: {reconciled_mw: 0, diversity_cap_mw: 0}}}
    given:
      - input: ref('cp_unreconciled')
        format: csv
        rows: |
          region_id,scenario,season,season_year,poe,is_in_service,industrial_loads_mw,basis,demand_mw
          R,central,summer,2017,50,true,0,non_coincident,100
          R,central,summer,2017,50,true,0,coincident,98
      - input: ref('cp_reconciliation_factors')
        format: csv
        rows: |
          region_id,scenario,season,season_year,poe,scaling_factor,index_ratio
          R,central,summer,2017,50,1.05,1
    expect:
      format: csv
      rows: |
          basis,diversity_cap_mw,reconciled_mw
          non_coincident,3,103
          coincident,,103

  - name: diversity_is_the_mean_of_the_latest_years
    model: cp_diversity_factors
    overrides: {vars: {decimals: {diversity_factor: 6}}}
    given:
      - {input: ref('stg_settings'), rows: [{connection_point__diversity_years: 2}]}
      - input: ref('cp_assets')
        rows: [{asset_id: old, region_id: R, season: summer}, {asset_id: new, region_id: R, season: summer}]
      - input: ref('cp_seasonal_peaks')
        format: csv
        rows: |
          asset_id,season,season_year,demand_at_system_peak_mw,peak_demand_mw
          old,summer,2014,10,100
          old,summer,2015,80,100
          old,summer,2016,45,50
    expect:
      rows:
        - {asset_id: old, diversity_factor: 0.85, years: 2}
        - {asset_id: new, diversity_factor: 0.85, years: 0}

  - name: missing_years_and_poes_borrow_their_factors
    model: cp_reconciliation_factors
    overrides: {vars: {decimals: {scaling_factor: 6}}}
    given:
      - {input: ref('stg_settings'), rows: [{connection_point__reconciliation: indices}]}
      - input: ref('cp_region_totals')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 90 as poe,
              unnest(range(2017, 2022)) as season_year
          union all
          select 'R', 'central', 'winter', 50, 2017
      - input: ref('cp_scaling_factors')
        format: csv
        rows: |
          region_id,scenario,season,season_year,poe,scaling_factor,is_whole_system,is_inherited
          R,central,summer,2018,50,1.0,true,false
          R,central,summer,2020,50,1.2,true,false
          R,central,summer,2018,10,1.4,true,false
      - input: ref('cp_index_ratios')
        format: csv
        rows: |
          region_id,scenario,season,season_year,poe,index_ratio
          R,central,summer,2018,50,1
          R,central,summer,2020,50,1
          R,central,summer,2018,10,1
    expect:
      format: csv
      rows: |
        season,season_year,scaling_factor,reconciliation
        summer,2017,1.0,borrowed
        summer,2018,1.0,borrowed
        summer,2019,1.1,borrowed
        summer,2020,1.2,borrowed
        summer,2021,1.2,borrowed
        winter,2017,1.0,none

  - name: crossed_poes_are_put_in_order_and_coincident_totals_are_kept
    description: A's coincident POE90 is 2 above its POE50. It comes down by 2, and B's goes up by 2.
    model: cp_forecast
    overrides: {vars: {decimals: {demand_mw: 6, poe_order_mw: 6}}}
    given:
      - input: ref('cp_reconciled')
        format: csv
        rows: |
          asset_id,is_connection_point,poe,basis,reconciled_mw,industrial_loads_mw
          A,true,10,non_coincident,99,5
          A,true,10,coincident,95,5
          A,true,50,non_coincident,100,5
          A,true,50,coincident,90,5
          A,true,90,non_coincident,98,5
          A,true,90,coincident,92,5
          B,true,50,non_coincident,50,0
          B,true,50,coincident,50,0
          B,true,90,non_coincident,41,0
          B,true,90,coincident,40,0
    expect:
      format: csv
      rows: |
        asset_id,basis,poe,demand_mw,poe_order_mw
        A,non_coincident,10,105,1
        A,non_coincident,50,105,0
        A,non_coincident,90,103,0
        A,coincident,10,100,0
        A,coincident,50,95,0
        A,coincident,90,95,-2
        B,non_coincident,50,50,0
        B,non_coincident,90,42,1
        B,coincident,50,50,0
        B,coincident,90,42,2
