unit_tests:
  - name: unserved_energy_is_weighted_by_the_chance_of_an_outage
    description: >
      Each season has 100 MWh above N-1 and 1 above normal, and an element is out 1% of the time: 1 + 0.99 MWh, at
      $40,000. Near the year's peak are only summer's 3 hours.
    model: energy_at_risk
    given:
      - input: ref('risk_exposure')
        format: sql
        rows: |
          select 'A' as asset_id, 'central' as scenario, season, 2030 as season_year,
              unnest(['n_minus_1', 'normal', 'season_peak', 'year_peak']) as threshold,
              unnest([20, 1, 3, if(season = 'summer', 3, 0)])::double as hours, unnest([100, 1, 0, 0])::double as energy_mwh
          from (select unnest(['summer', 'autumn', 'winter', 'spring']) as season)
      - input: ref('stg_outage_rates')
        format: csv
        rows: |
          asset_id,unavailability,value_of_reliability_per_mwh
          A,0.01,40000
      - input: ref('assets')
        rows: [{asset_id: A, region_id: R}]
      - input: ref('simulations')
        rows: [{asset_id: A, method: calibrated}]
      - input: ref('stg_regions')
        rows: [{region_id: R, currency: AUD}]
    expect:
      format: csv
      rows: |
        season,hours_near_peak,expected_unserved_mwh,expected_cost_aud
        summer,3,1.99,79600
        autumn,3,1.99,79600
        winter,3,1.99,79600
        spring,3,1.99,79600
        year,3,7.96,318400

  - name: a_year_needs_its_rating_in_every_season
    description: >
      There is no N-1 rating, so all that is above the normal one is lost; and that is given for winter alone.
      Its cost is in US dollars, so it is not given as Australian ones.
    model: energy_at_risk
    given:
      - input: ref('risk_exposure')
        format: csv
        rows: |
          asset_id,scenario,season,season_year,threshold,hours,energy_mwh
          A,central,winter,2030,normal,2,5
          A,central,summer,2030,zero,0,0
          A,central,autumn,2030,zero,0,0
          A,central,winter,2030,zero,0,0
          A,central,spring,2030,zero,0,0
      - input: ref('stg_outage_rates')
        format: csv
        rows: |
          asset_id,unavailability,value_of_reliability_per_mwh
          A,0.01,9000
      - input: ref('assets')
        rows: [{asset_id: A, region_id: R}]
      - input: ref('simulations')
        rows: [{asset_id: A, method: calibrated}]
      - input: ref('stg_regions')
        rows: [{region_id: R, currency: USD}]
    expect:
      format: csv
      rows: |
        season,energy_above_normal_mwh,expected_unserved_mwh,expected_cost,currency,expected_cost_aud
        winter,5,5,45000,USD,
        summer,,,,USD,
        autumn,,,,USD,
        spring,,,,USD,
        year,,,,USD,

  - name: an_n_minus_1_rating_of_zero_does_not_hide_a_later_one
    description: >-
      A gains a second transformer and outgrows it. B never has one.
    model: asset_constraints
    given:
      - input: ref('asset_utilisation')
        format: csv
        rows: |
          asset_id,method,scenario,poe,rating,season_year,rating_mva,load_at_risk_mva
          A,m,s,50,n_minus_1,2024,0,19
          A,m,s,50,n_minus_1,2025,20,0
          A,m,s,50,n_minus_1,2026,20,1
          B,m,s,50,n_minus_1,2024,0,19
    expect:
      format: csv
      rows: |
          asset_id,first_year,rating_mva
          A,2026,20
          B,2024,0
