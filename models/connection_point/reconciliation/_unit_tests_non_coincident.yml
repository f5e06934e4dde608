unit_tests:
  - name: aemo_table_8_growth_indices
    model: cp_growth_indices
    overrides: {vars: {decimals: {regional_index: 3, aggregate_index: 3}}}
    given:
      - input: ref('cp_regional_forecast')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe,
              unnest(range(2017, 2027)) as season_year,
              unnest([8798, 8868, 8992, 9082, 9155, 9228, 9358, 9451, 9527, 9584]) as regional_mw,
              unnest([10069, 10031, 10035, 10031, 9989, 9946, 9960, 9934, 9886, 9818]) as non_coincident_mw
      - input: ref('cp_forecast_seasons')
        format: sql
        rows: |
          select 'R' as region_id, 'summer' as season, unnest(range(2017, 2027)) as season_year,
              season_year - 2016 as years_ahead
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
    overrides: {vars: {decimals: {reconciled_mw: 1}}}
    given:
      - input: ref('cp_unreconciled')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe, 'A' as asset_id,
              true as is_connection_point, true as is_in_service, 0 as fixed_mw, 0 as industrial_loads_mw,
              'non_coincident' as basis, unnest(range(2017, 2027)) as season_year,
              unnest(range(100, 120, 2))::double as demand_mw
      - input: ref('cp_reconciliation_factors')
        format: sql
        rows: |
          select 'R' as region_id, 'central' as scenario, 'summer' as season, 50 as poe, 1 as scaling_factor,
              'full' as reconciliation,
              unnest(range(2017, 2027)) as season_year,
              -- Table 9's ratios to five places: at its printed three, 2019 would come to 105.35
              unnest([1, 1.00294, 1.01276, 1.02714, 1.04891, 1.06185, 1.07529, 1.08882, 1.1029, 1.11719]) as index_ratio
    expect:
      format: csv
      rows: |
        season_year,reconciled_mw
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

  - name: plans_and_retirements_do_not_bend_the_comparison
    description: >-
      Each region's assets draw a flat 100 MW at the system's peak, and their own peaks add to 120. In the third year a
      new 30 MW joins, or 20 MW leaves and the system does or does not shed it. In the last two the assets are two
      thirds of the system, whose forecast does or does not hold a 30 MW plan.
    model: cp_regional_forecast
    overrides: {vars: {decimals: {regional_mw: 6, coincident_mw: 6, non_coincident_mw: 6}}}
    given:
      - input: ref('stg_settings')
        format: csv
        rows: |
          connection_point__system_losses
          0
      - input: ref('cp_system_shares')
        format: csv
        rows: |
          region_id,season,is_whole_system
          joins,summer,true
          leaves,summer,true
          shed,summer,true
          held,summer,false
          not_held,summer,false
      - input: ref('cp_system_forecast')
        format: sql
        rows: |
          select region_id, 'central' as scenario, 'summer' as season, 50 as poe, false as is_inherited,
              unnest([1, 2, 3, 4]) as season_year, unnest(years)::double as demand_mw
          from (values
              ('joins', [100, 100, 130, 130]),
              ('leaves', [100, 100, 100, 100]),
              ('shed', [100, 100, 80, 80]),
              ('held', [150, 150, 180, 180]),
              ('not_held', [150, 165, 181.5, 199.65])
          ) as systems (region_id, years)
      - input: ref('cp_region_totals')
        format: sql
        rows: |
          select region_id, 'central' as scenario, 'summer' as season, 50 as poe, season_year, 100::double as own_mw,
              120::double as sum_of_peaks_mw, 0 as industrial_loads_mw,
              if(season_year > 2, planned, 0) as planned_mw, if(season_year > 2, departed, 0) as departed_mw
          from range(1, 5) as years (season_year), (values
              ('joins', 30, 0), ('leaves', 0, 20), ('shed', 0, 20), ('held', 30, 0), ('not_held', 30, 0)
          ) as changes (region_id, planned, departed)
    expect:
      format: csv
      rows: |
          region_id,season_year,regional_mw,coincident_mw,non_coincident_mw
          joins,1,100,100,120
          joins,2,100,100,120
          joins,3,130,130,156
          joins,4,130,130,156
          leaves,1,100,100,120
          leaves,2,100,100,120
          leaves,3,100,100,120
          leaves,4,100,100,120
          shed,1,100,100,120
          shed,2,100,100,120
          shed,3,80,80,96
          shed,4,80,80,96
          held,1,150,100,120
          held,2,150,100,120
          held,3,150,100,120
          held,4,150,100,120
          not_held,1,150,100,120
          not_held,2,165,100,120
          not_held,3,181.5,100,120
          not_held,4,199.65,100,120
