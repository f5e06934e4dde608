unit_tests:
  - name: pv_comes_last_and_moves_the_peak_to_the_evening
    description: >
      100 + 10 - 10 = 100 MW before PV, of which the block's 10 are added later.
      With 5 MW the afternoon still peaks, at 100 - 0.6 × 5.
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
      - input: ref('fixed_loads')
        format: sql
        rows: &changes |
          select 'A' as asset_id, 'central' as scenario, 'summer' as season, unnest([2030, 2031]) as season_year,
              'A' as member_id, false as is_weighted, 'max' as extreme, 'non_coincident' as basis,
              10 as block_loads_mw, -10 as energy_efficiency_mw
      - {input: ref('efficiency_savings'), format: sql, rows: *changes}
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
        - {season_year: 2030, rooftop_pv_mw: -3, demand_mw: 87}
        - {season_year: 2031, rooftop_pv_mw: -14, demand_mw: 76}
