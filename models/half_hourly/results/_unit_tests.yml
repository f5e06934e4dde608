unit_tests:
  - name: only_the_part_of_a_new_load_above_growth_counts
    description: >-
      5 MW against a fall, and against growth of 2 MW and of 7 MW. A further 1 MW that has already started counts in
      full. The minimum has the same share of its 2 MW.
    model: hh_block_loads
    overrides: {vars: {decimals: {block_loads_mw: 6}}}
    given:
      - input: ref('hh_extremes')
        format: csv
        rows: |
          asset_id,scenario,season,extreme,basis,poe,season_year,simulated_mw
          A,central,winter,max,non_coincident,50,,40
          A,central,winter,max,non_coincident,50,2025,39
          A,central,winter,max,non_coincident,50,2026,42
          A,central,winter,max,non_coincident,50,2027,47
      - input: ref('fixed_loads')
        format: csv
        rows: |
          asset_id,member_id,is_weighted,scenario,season,season_year,extreme,new_peak_mw,new_loads_mw,block_loads_mw
          A,A,true,central,winter,2025,max,5,5,5
          A,A,true,central,winter,2026,max,5,5,5
          A,A,true,central,winter,2026,min,5,2,2
          A,A,true,central,winter,2027,max,5,5,6
    expect:
      format: csv
      rows: |
          season_year,extreme,block_loads_mw
          2025,max,5
          2026,max,3
          2026,min,1.2
          2027,max,1
