unit_tests:
  - name: a_rating_holds_until_the_next_and_a_seasons_own_wins
    description: >
      A has 30 all year but 36 in winter, until 50 replaces both. B starts with only a summer rating, which autumn and spring
      borrow.
    model: rating_periods
    given:
      - input: ref('stg_ratings')
        format: csv
        rows: |
          asset_id,season,starts_on,rating,rating_mva
          A,,2000-01-01,normal,30
          A,winter,2000-01-01,normal,36
          A,,2030-01-01,normal,50
          A,,2035-01-01,normal,
          B,summer,2000-01-01,normal,9
          B,,2030-01-01,normal,12
    expect:
      format: csv
      rows: |
        asset_id,season,rating_mva,ends_on
        A,summer,30,2029-12-31
        A,summer,50,9998-12-31
        A,autumn,30,2029-12-31
        A,autumn,50,9998-12-31
        A,winter,36,2029-12-31
        A,winter,50,9998-12-31
        A,spring,30,2029-12-31
        A,spring,50,9998-12-31
        B,summer,9,2029-12-31
        B,autumn,9,2029-12-31
        B,spring,9,2029-12-31
        B,summer,12,9998-12-31
        B,autumn,12,9998-12-31
        B,winter,12,9998-12-31
        B,spring,12,9998-12-31

  - name: an_exponential_tail_gives_its_exact_hours_and_energy
    description: >
      In 1,000 hours, demand is above 10 + x MW for a share exp(-x / 2). Above 16 that is 49.8 hours, by 2 MW on
      average. Above 7 it is always, by 3 + 2. It never reaches 50.
    model: risk_exposure
    overrides: {vars: {decimals: {hours: 1, energy_mwh: 1}}}
    given:
      - input: ref('duration_curves')
        format: sql
        rows: |
          select 'A' as asset_id, 'central' as scenario, 'summer' as season, 2030 as season_year,
              share as share_of_time, 1000 * share as hours, 10 - 2 * ln(share) as demand_mw
          from (select unnest([1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999, 0.9999, 0.99999]) as share)
      - input: ref('risk_thresholds')
        format: csv
        rows: |
          asset_id,scenario,season,season_year,threshold,direction,level_mw
          A,central,summer,2030,normal,1,50
          A,central,summer,2030,n_minus_1,1,16
          A,central,summer,2030,season_peak,1,7
    expect:
      format: csv
      rows: |
        threshold,hours,energy_mwh
        normal,0,0
        n_minus_1,49.8,99.6
        season_peak,1000,5000

  - name: reverse_flow_is_the_lower_tail
    description: >
      Demand is below 3 - x MW for a share exp(-x): below zero for 49.8 hours, and below -2 for 6.7, by 1 MW on
      average.
    model: risk_exposure
    overrides: {vars: {decimals: {hours: 1, energy_mwh: 1}}}
    given:
      - input: ref('duration_curves')
        format: sql
        rows: |
          select 'A' as asset_id, 'central' as scenario, 'summer' as season, 2030 as season_year,
              share as share_of_time, 1000 * share as hours, 3 + ln(1 - share) as demand_mw
          from (select unnest([1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999, 0.9999, 0.99999]) as share)
      - input: ref('risk_thresholds')
        format: csv
        rows: |
          asset_id,scenario,season,season_year,threshold,direction,level_mw
          A,central,summer,2030,zero,-1,0
          A,central,summer,2030,reverse,-1,-2
    expect:
      format: csv
      rows: |
        threshold,hours,energy_mwh
        zero,49.8,49.8
        reverse,6.7,6.7

  - name: what_would_give_a_confidential_asset_away_is_confidential
    description: >
      A is marked. F is its feeder, and unmetered P is only A. Z also has B.
    model: confidential_assets
    given:
      - input: ref('stg_assets')
        format: csv
        rows: |
          asset_id,confidential
          A,yes
          B,no
          F,
      - input: ref('asset_lineage')
        format: csv
        rows: |
          asset_id,ancestor_id
          Z,Z
          P,P
          P,Z
          A,A
          A,P
          A,Z
          F,F
          F,A
          F,P
          F,Z
          B,B
          B,Z
      - input: ref('assets')
        format: csv
        rows: |
          asset_id,is_metered,has_children
          Z,false,true
          P,false,true
          A,true,true
          F,true,false
          B,true,false
    expect:
      format: csv
      rows: |
        asset_id
        A
        F
        P

  - name: a_rating_that_checks_less_than_it_seems_to_is_a_finding
    description: >
      A is rated in winter alone, and M is in a mesh.
    model: rating_findings
    given:
      - input: ref('rating_periods')
        format: csv
        rows: |
          asset_id,rating,season
          A,normal,winter
          M,normal,winter
          B,normal,summer
          B,normal,autumn
          B,normal,winter
          B,normal,spring
      - input: ref('assets')
        format: csv
        rows: |
          asset_id,role
          A,own_history
          B,own_history
          M,mesh_member
          U,own_history
      - input: ref('stg_upgrade_costs')
        rows: [{asset_id: A}, {asset_id: B}, {asset_id: U}]
      - input: ref('stg_outage_rates')
        rows: [{asset_id: B, value_of_reliability_per_mwh: 1}, {asset_id: U, value_of_reliability_per_mwh: 1}]
    expect:
      format: csv
      rows: |
        asset_id,kind
        A,unused_upgrade_cost
        U,unused_upgrade_cost
        A,unrated_season
        M,unused_rating

  - name: a_season_takes_its_lowest_rating
    description: >
      An upgrade in January comes too late for that summer.
    model: season_ratings
    given:
      - {input: ref('seasonal_extremes'), rows: []}
      - input: ref('forecasts')
        format: csv
        rows: |
          asset_id,season,season_year
          A,summer,2030
          A,summer,2031
      - input: ref('assets')
        format: csv
        rows: |
          asset_id,region_id
          A,VIC1
      - input: ref('four_seasons')
        format: csv
        rows: |
          region_id,season,season_year,starts_on,ends_on
          VIC1,summer,2030,2029-11-01,2030-03-31
          VIC1,summer,2031,2030-11-01,2031-03-31
      - input: ref('rating_periods')
        format: csv
        rows: |
          asset_id,season,rating,rating_mva,starts_on,ends_on
          A,summer,normal,30,2000-01-01,2029-12-31
          A,summer,normal,50,2030-01-01,9998-12-31
    expect:
      format: csv
      rows: |
        season_year,rating_mva
        2030,30
        2031,50

  - name: load_at_risk_is_what_exceeds_the_rating
    description: >
      40 MW at a power factor of 0.8 is 50 MVA: 10 MVA or 8 MW over 40. A minimum of -6 MW is 1 beyond a reverse
      rating of 5.
    model: utilisation
    given:
      - input: ref('forecasts')
        format: csv
        rows: |
          asset_id,season,season_year,basis,extreme,demand_mw,apparent_mva
          A,summer,2030,non_coincident,max,40,50
          A,summer,2030,coincident,max,36,45
          A,summer,2030,non_coincident,min,-6,
      - input: ref('season_ratings')
        format: csv
        rows: |
          asset_id,season,season_year,rating,rating_mva
          A,summer,2030,normal,80
          A,summer,2030,n_minus_1,40
          A,summer,2030,reverse,5
    expect:
      format: csv
      rows: |
        rating,utilisation,load_at_risk_mva,load_at_risk_mw
        normal,0.625,0,0
        n_minus_1,1.25,10,8
        reverse,1.2,1,1

  - name: a_battery_covers_the_days_excess_if_it_can_recharge
    description: >
      Each asset is 4 MW over at its peak. Evening is 4 over for two hours and 2 over for one: 10 MWh. Twice has those
      two hours, then an hour 2 under, which puts back 1.6 MWh, and two more hours: 14.4. Night's four hours span
      midnight: 16. Flat is never under its rating. Export is 4 beyond its reverse rating for an hour.
    model: relief_days
    given:
      - input: ref('stg_settings')
        rows: [{planning__battery_efficiency: 0.8}]
      - input: ref('rating_margins')
        format: sql
        rows: |
          select unnest(['evening', 'twice', 'night', 'flat', 'export', 'within']) as asset_id, 'central' as scenario,
              'summer' as season, 2030 as season_year, 'normal' as rating, 10 as poe,
              if(asset_id = 'export', 'min', 'max') as extreme, 50.0 as rating_mva,
              if(asset_id = 'within', 1, -4)::double as margin_mw
      - input: ref('extreme_days')
        format: sql
        rows: |
          select asset_id, 'central' as scenario, 'summer' as season, 2030 as season_year, 10 as poe,
              if(asset_id = 'export', 'min', 'max') as extreme,
              list(case asset_id
                  when 'evening' then if(n between 34 and 37, 53, if(n in (38, 39), 51, 20))
                  when 'twice' then if(n between 14 and 17 or n between 20 and 23, 53, if(n in (18, 19), 47, 20))
                  when 'night' then if(n < 4 or n >= 44, 53, 20)
                  when 'export' then if(n in (24, 25), -53, 20)
                  else 53
              end::double order by n) as day_mw
          from (select unnest(['evening', 'twice', 'night', 'flat', 'export', 'within']) as asset_id), range(48) as r (n)
          group by asset_id
    expect:
      format: csv
      rows: |
        asset_id,relief_mw,battery_mwh,can_recover
        evening,4,10,true
        twice,4,14.4,true
        night,4,16,true
        export,4,4,true
        flat,4,192,false
