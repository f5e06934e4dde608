unit_tests:
  - name: aemo_table_8_growth_indices
    model: cp_growth_indices
    overrides: {vars: {decimals: {regional_index: 3, aggregate_index: 3}}}
    given:
      - input: ref('cp_regional_forecast')
        format: sql
        rows: &regional_forecast |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe,
              unnest(range(2017, 2027)) as season_year,
              unnest([8798, 8868, 8992, 9082, 9155, 9228, 9358, 9451, 9527, 9584]) as regional_mw
      - input: ref('cp_diversified')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe,
              'all' as asset_id, true as is_connection_point, 0 as transfers_mw,
              unnest(range(2017, 2027)) as season_year,
              unnest([10069, 10031, 10035, 10031, 9989, 9946, 9960, 9934, 9886, 9818]) as non_coincident_mw
    expect:
      format: csv
      rows: |
        season_year,regional_index,aggregate_index
        2017,1,1
        2018,1.008,0.996
        2019,1.022,0.997
        2020,1.032,0.996
        2021,1.041,0.992
        2022,1.049,0.988
        2023,1.064,0.989
        2024,1.074,0.987
        2025,1.083,0.982
        2026,1.089,0.975

  - name: assets_joining_or_leaving_do_not_bend_the_index
    description: Nothing grows until 2020, when everything grows by a tenth.
    model: cp_growth_indices
    overrides: {vars: {decimals: {aggregate_index: 6}}}
    given:
      - {input: ref('cp_regional_forecast'), format: sql, rows: *regional_forecast}
      - input: ref('cp_diversified')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe, true as is_connection_point, *
          from (values
              ('stays', 2017, 100, 0), ('stays', 2018, 80, -20), ('stays', 2019, 80, -20), ('stays', 2020, 88, -20),
              ('joins', 2018, 20, 20), ('joins', 2019, 20, 20), ('joins', 2020, 22, 20),
              ('leaves', 2017, 50, 0), ('leaves', 2018, 50, 0)
          ) as forecasts (asset_id, season_year, non_coincident_mw, transfers_mw)
    expect:
      format: csv
      rows: |
        season_year,aggregate_index
        2017,1
        2018,1
        2019,1
        2020,1.1

  - name: aemo_table_9_index_ratios
    model: cp_index_ratios
    overrides: {vars: {decimals: {initial_index_ratio: 3, index_ratio: 3}}}
    given:
      - {input: ref('stg_settings'), rows: [{connection_point__blending_years: 4}]}
      - input: ref('cp_growth_indices')
        format: sql
        rows: |
          select unnest(range(2017, 2027)) as season_year, unnest(range(1, 11)) as years_ahead,
              unnest([8798, 8868, 8992, 9082, 9155, 9228, 9358, 9451, 9527, 9584]) / 8798 as regional_index,
              unnest([10069, 10031, 10035, 10031, 9989, 9946, 9960, 9934, 9886, 9818]) / 10069 as aggregate_index
    expect:
      format: csv
      rows: |
        season_year,initial_index_ratio,blending_factor,index_ratio
        2017,1,0,1
        2018,1.012,0.25,1.003
        2019,1.026,0.5,1.013
        2020,1.036,0.75,1.027
        2021,1.049,1,1.049
        2022,1.062,1,1.062
        2023,1.075,1,1.075
        2024,1.089,1,1.089
        2025,1.103,1,1.103
        2026,1.117,1,1.117

  - name: aemo_table_10_non_coincident_forecast
    model: cp_reconciled
    overrides: {vars: {decimals: {non_coincident_mw: 1}}}
    given:
      - input: ref('cp_diversified')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe, 0 as transfers_mw,
              unnest(range(2017, 2027)) as season_year,
              unnest(range(100, 120, 2))::double as non_coincident_mw, 80::double as coincident_mw
      - input: ref('cp_reconciliation_factors')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe, 1 as scaling_factor,
              unnest(range(2017, 2027)) as season_year,
              -- Table 9's ratios to five places: at its printed three, 2019 would come to 105.35
              unnest([1, 1.00294, 1.01276, 1.02714, 1.04891, 1.06185, 1.07529, 1.08882, 1.1029, 1.11719]) as index_ratio
    expect:
      format: csv
      rows: |
        season_year,non_coincident_mw
        2017,100
        2018,102.3
        2019,105.3
        2020,108.9
        2021,113.3
        2022,116.8
        2023,120.4
        2024,124.1
        2025,127.9
        2026,131.8
