unit_tests:
  - name: pv_comes_last_and_moves_the_peak_to_the_evening
    description: >
      100 + 12 - 2 - 10 = 100 MW before PV. With 5 MW the afternoon still peaks, at 100 - 0.6 × 5.
      With 40 MW it falls to 76, and the evening peaks at 90 - 0.1 × 40.
    model: cp_adjusted
    overrides: {vars: {decimals: {rooftop_pv_mw: 6, demand_mw: 6}}}
    given:
      - input: ref('cp_baseline')
        format: sql
        rows: &years |
          select 'A' as asset_id, 'central' as scenario, 'summer' as season, 50 as poe,
              unnest([2030, 2031]) as season_year, unnest([5, 40]) as capacity_mw, 100::double as baseline_mw
      - {input: ref('cp_pv_capacity'), format: sql, rows: *years}
      - input: ref('cp_load_changes')
        format: sql
        rows: &changes |
          select 'A' as asset_id, 'central' as scenario, 'summer' as season, unnest([2030, 2031]) as season_year,
              12 as block_loads_mw, -2 as transfers_mw, -10 as energy_efficiency_mw
      - {input: ref('cp_energy_efficiency'), format: sql, rows: *changes}
      - input: ref('cp_demand_profiles')
        rows:
          - {asset_id: A, season: summer, half_hour: 30, share_of_peak: 1}
          - {asset_id: A, season: summer, half_hour: 37, share_of_peak: 0.9}
      - input: ref('cp_pv_profiles')
        rows:
          - {asset_id: A, season: summer, half_hour: 30, output_per_unit: 0.6}
          - {asset_id: A, season: summer, half_hour: 37, output_per_unit: 0.1}
    expect:
      rows:
        - {season_year: 2030, rooftop_pv_mw: -3, demand_mw: 97}
        - {season_year: 2031, rooftop_pv_mw: -14, demand_mw: 86}

  - name: energy_efficiency_follows_the_customers_of_its_class
    description: A has 3/4 of the homes and 1/5 of the shops, so saves 8 × 3/4 + 5 × 1/5.
    model: cp_energy_efficiency
    overrides: {vars: {decimals: {energy_efficiency_mw: 6}}}
    given:
      - {input: ref('scenarios'), rows: [{scenario: central}]}
      - {input: ref('cp_forecast_seasons'), rows: [{region_id: R, season: summer, season_year: 2030}]}
      - {input: ref('cp_members'), rows: [{group_kind: region, asset_id: A}, {group_kind: region, asset_id: B}]}
      - input: ref('stg_energy_efficiency')
        format: csv
        rows: |
          region_id,scenario,season,season_year,customer_class,saving_mw
          R,central,summer,2029,residential,1
          R,central,summer,2030,residential,8
          R,central,summer,2031,residential,99
          R,central,summer,2029,commercial,5
      - input: ref('customer_mix')
        format: csv
        rows: |
          asset_id,customer_class,customers
          A,residential,300
          B,residential,100
          A,commercial,10
          B,commercial,40
      - input: ref('cp_baseline')
        format: csv
        rows: |
          asset_id,region_id,scenario,season,season_year,poe,baseline_mw
          A,R,central,summer,2030,50,10
          B,R,central,summer,2030,50,90
    expect:
      rows:
        - {asset_id: A, energy_efficiency_mw: -7}
        - {asset_id: B, energy_efficiency_mw: -6}
