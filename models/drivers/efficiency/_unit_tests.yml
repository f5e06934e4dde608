unit_tests:
  - name: energy_efficiency_follows_the_customers_of_its_class
    description: >-
      C has no counts and as much demand as A and B together, so takes half of each saving. Of the rest, A has 3/4 of
      the homes and 1/5 of the shops, so saves 8 × 3/4 + 5 × 1/5.
    model: efficiency_savings
    overrides: {vars: {decimals: {energy_efficiency_mw: 6}}}
    given:
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('forecast_seasons')
        format: csv
        rows: |
          region_id,season,season_year
          R,summer,2030
      - input: ref('stg_energy_efficiency')
        format: csv
        rows: |
          region_id,scenario,season,season_year,customer_class,saving_mw
          R,central,summer,2029,residential,1
          R,central,summer,2030,residential,16
          R,central,summer,2031,residential,99
          R,central,summer,2029,commercial,10
      - input: ref('past_customers')
        format: csv
        rows: |
          asset_id,months_ahead,customer_class,customers
          A,0,residential,300
          B,0,residential,100
          A,0,commercial,10
          B,0,commercial,40
      - input: ref('own_loads')
        format: csv
        rows: |
          asset_id,own_mw
          A,10
          B,90
          C,100
      - input: ref('assets')
        format: csv
        rows: |
          asset_id,region_id
          A,R
          B,R
          C,R
      - input: ref('asset_lineage')
        format: csv
        rows: |
          asset_id,ancestor_id
          A,A
          B,B
          C,C
    expect:
      format: csv
      rows: |
          asset_id,energy_efficiency_mw
          A,-7
          B,-6
          C,-13
