unit_tests:
  - name: an_upgrade_is_justified_once_the_risk_costs_more_than_it_does
    description: >
      An upgrade that costs 110,000 a year, at 10%, is worth 100,000 to defer, or 20,000 for each of 5 MW. The risk costs
      60,000 in 2030, and 120,000 over the two seasons of 2031. A site with one transformer is never beyond a rating that
      counts, yet its risk justifies a second.
    model: deferral
    given:
      - input: ref('relief_days')
        format: sql
        rows: |
          select 'A' as asset_id, 'central' as scenario, 'max' as extreme, 'n_minus_1' as rating, 50 as poe,
              40.0::double as rating_mva, true as can_recover, season, season_year, half_hours,
              relief_mw::double as relief_mw, battery_mwh::double as battery_mwh
          from (values
              ('summer', 2030, 2, [35, 36], 1.5), ('summer', 2031, 5, [34, 35, 36, 37], 7),
              ('winter', 2031, 3, [14, 15, 37, 38], 9)
          ) as days (season, season_year, relief_mw, half_hours, battery_mwh)
      - input: ref('rating_margins')
        format: csv
        rows: |
          asset_id,scenario,season,season_year,rating
          A,central,summer,2030,n_minus_1
          A,central,summer,2031,n_minus_1
          A,central,winter,2031,n_minus_1
      - input: ref('energy_at_risk')
        format: csv
        rows: |
          asset_id,scenario,season,season_year,hours_above_normal,hours_above_n_minus_1,energy_above_normal_mwh,energy_above_n_minus_1_mwh,expected_cost
          A,central,summer,2030,0,4,0,6,60000
          A,central,summer,2031,1,10,1,30,90000
          A,central,winter,2031,0,5,0,10,30000
          A,central,year,2031,1,15,1,40,120000
          single,central,summer,2030,0,3624,0,30000,200000
      - input: ref('stg_upgrade_costs')
        format: csv
        rows: |
          asset_id,capital_cost,discount_rate,annualised_cost
          A,1100000,0.1,110000
          single,1100000,0.1,110000
      - input: ref('assets')
        rows: [{asset_id: A, region_id: R}, {asset_id: single, region_id: R}]
      - input: ref('stg_regions')
        rows: [{region_id: R, currency: NZD}]
    expect:
      format: csv
      rows: |
        asset_id,season_year,season,relief_mw,relief_hours,relief_mwh,times_of_day,battery_mw,battery_mwh,deferral_value,deferral_value_per_mw,justified_year
        A,2030,summer,2,4,6,17:30-18:30,2,1.5,100000,50000,2031
        A,2031,summer,5,15,40,"07:00-08:00, 17:00-19:30",5,9,100000,20000,2031
        single,2030,,0,0,0,,,,100000,,2030

  - name: headroom_is_the_least_of_every_season_supplier_and_later_year
    model: headroom
    given:
      - input: ref('rating_margins')
        format: csv
        rows: |
          asset_id,scenario,season,season_year,rating,extreme,margin_mw
          zone,central,summer,2030,normal,max,30
          zone,central,winter,2030,n_minus_1,max,12
          zone,central,summer,2031,normal,max,28
          zone,central,spring,2030,reverse,min,7
          zone,central,summer,2032,normal,max,1
          terminal,central,summer,2030,normal,max,20
          terminal,central,summer,2031,normal,max,-3
      - input: ref('headline_peaks')
        format: csv
        rows: |
          asset_id,season_year,is_whole_year
          zone,2030,true
          zone,2031,true
          zone,2032,false
          terminal,2030,true
          terminal,2031,true
      - input: ref('asset_lineage')
        rows: [{asset_id: zone, ancestor_id: zone, depth: 0}, {asset_id: zone, ancestor_id: terminal, depth: 1}]
      - {input: ref('forecasts'), rows: []}
      - {input: ref('headline_cases'), rows: []}
    expect:
      format: csv
      rows: |
        asset_id,season_year,load_mw,load_season,load_with_suppliers_mw,load_limited_by,load_from_then_on_mw,generation_mw
        zone,2030,12,winter,12,zone,-3,7
        zone,2031,28,summer,-3,terminal,-3,
