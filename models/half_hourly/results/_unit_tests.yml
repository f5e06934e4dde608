unit_tests:
  - name: a_block_load_is_weighted_by_probability_and_uptake
    description: >
      Half of 12 MW, over three years: 2, 4 and then 6. The fast charger is left out.
    model: hh_load_changes
    overrides: {vars: {decimals: {new_loads_mw: 6}}}
    given:
      - input: ref('load_changes')
        format: csv
        rows: |
          asset_id,scenario,starts_on,ends_on,change_mw,probability,uptake_years,load_type,is_transfer,has_started,is_present
          A,central,2025-05-01,9999-01-01,12,0.5,3,,false,false,false
          A,central,2025-05-01,9999-01-01,2,,,fast_charger,false,false,false
      - input: ref('hh_ev_loads')
        format: csv
        rows: |
          asset_id
          A
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('hh_asset_seasons')
        format: csv
        rows: |
          asset_id,role,season,season_year,middle_on
          A,own_history,winter,2024,2024-07-17
          A,own_history,winter,2025,2025-07-17
          A,own_history,winter,2026,2026-07-17
          A,own_history,winter,2030,2030-07-17
    expect:
      format: csv
      rows: |
        season_year,new_loads_mw
        2024,0
        2025,2
        2026,4
        2030,6

  - name: only_the_part_of_a_block_load_above_growth_counts
    description: >
      5 MW against a fall, and against growth of 2 MW and of 7 MW. A closure of 1 MW counts in full.
    model: hh_block_loads
    given:
      - input: ref('hh_extremes')
        format: csv
        rows: |
          asset_id,scenario,season,extreme,basis,poe,season_year,simulated_mw
          A,central,winter,max,non_coincident,50,,40
          A,central,winter,max,non_coincident,50,2025,39
          A,central,winter,max,non_coincident,50,2026,42
          A,central,winter,max,non_coincident,50,2027,47
      - input: ref('hh_load_changes')
        format: csv
        rows: |
          asset_id,scenario,season,season_year,new_loads_mw,other_changes_mw
          A,central,winter,2025,5,0
          A,central,winter,2026,5,0
          A,central,winter,2027,5,-1
    expect:
      format: csv
      rows: |
        season_year,block_loads_mw
        2025,5
        2026,3
        2027,-1
