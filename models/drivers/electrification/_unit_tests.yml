unit_tests:
  - name: an_outlook_goes_on_to_saturation
    description: >
      From 40% in 2030, a line reaches 70% in 2040 and 100% in 2050.
    model: ev_penetration
    overrides: {vars: {decimals: {penetration: 6}}}
    given:
      - input: ref('stg_ev_outlook')
        format: csv
        rows: |
          scenario,region_id,customer_class,month,penetration
          central,VIC1,residential,2030-06-01,0.4
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('stg_settings')
        format: csv
        rows: |
          half_hourly__ev_saturation_year
          2050
      - input: ref('forecast_months')
        format: csv
        rows: |
          month,months_ahead
          2030-06-01,0
          2040-06-01,120
          2055-06-01,300
    expect:
      format: csv
      rows: |
        month,penetration
        2030-06-01,0.4
        2040-06-01,0.7
        2055-06-01,1

  - name: penetration_grows_at_the_regions_rate_towards_saturation
    description: >
      AusNet's example: as the region goes from 2% to 10%, 3% grows to 15% and 1% to 5%. Each is then drawn 8/98 of
      the way to 10%.
    model: ev_vehicles
    overrides: {vars: {decimals: {penetration: 4}}}
    given:
      - input: ref('stg_electric_vehicles')
        format: csv
        rows: |
          asset_id,customer_class,month,vehicles
          A,residential,2023-06-01,30
          B,residential,2023-06-01,10
      - input: ref('asset_lineage')
        format: csv
        rows: |
          asset_id,ancestor_id,depth
          A,A,0
          B,B,0
      - input: ref('own_loads')
        format: csv
        rows: |
          asset_id,own_mw
          A,1
          B,1
      - input: ref('assets')
        format: csv
        rows: |
          asset_id,region_id
          A,VIC1
          B,VIC1
      - input: ref('future_customers')
        format: csv
        rows: |
          asset_id,customer_class,scenario,month,customers
          A,residential,central,2023-06-01,1000
          A,residential,central,2028-06-01,1000
          A,residential,central,2050-06-01,1000
          B,residential,central,2023-06-01,1000
          B,residential,central,2028-06-01,1000
          B,residential,central,2050-06-01,1000
      - input: ref('ev_penetration')
        format: csv
        rows: |
          scenario,region_id,customer_class,month,penetration,penetration_today
          central,VIC1,residential,2023-06-01,0.02,0.02
          central,VIC1,residential,2028-06-01,0.1,0.02
          central,VIC1,residential,2050-06-01,1,0.02
    expect:
      format: csv
      rows: |
        asset_id,month,penetration
        A,2023-06-01,0.03
        B,2023-06-01,0.01
        A,2028-06-01,0.1459
        B,2028-06-01,0.0541
        A,2050-06-01,1
        B,2050-06-01,1

  - name: penetrations_are_adjusted_to_the_regions_total
    description: >
      If A's customers treble, the same 14.59% and 5.41% would make 12.30% in all, so both are scaled by 10/12.30.
    model: ev_vehicles
    overrides: {vars: {decimals: {penetration: 4}}}
    given:
      - input: ref('stg_electric_vehicles')
        format: csv
        rows: |
          asset_id,customer_class,month,vehicles
          A,residential,2023-06-01,30
          B,residential,2023-06-01,10
      - input: ref('asset_lineage')
        format: csv
        rows: |
          asset_id,ancestor_id,depth
          A,A,0
          B,B,0
      - input: ref('own_loads')
        format: csv
        rows: |
          asset_id,own_mw
          A,1
          B,1
      - input: ref('assets')
        format: csv
        rows: |
          asset_id,region_id
          A,VIC1
          B,VIC1
      - input: ref('future_customers')
        format: csv
        rows: |
          asset_id,customer_class,scenario,month,customers
          A,residential,central,2023-06-01,1000
          B,residential,central,2023-06-01,1000
          A,residential,central,2028-06-01,3000
          B,residential,central,2028-06-01,1000
      - input: ref('ev_penetration')
        format: csv
        rows: |
          scenario,region_id,customer_class,month,penetration,penetration_today
          central,VIC1,residential,2023-06-01,0.02,0.02
          central,VIC1,residential,2028-06-01,0.1,0.02
    expect:
      format: csv
      rows: |
        asset_id,month,penetration
        A,2023-06-01,0.03
        B,2023-06-01,0.01
        A,2028-06-01,0.1187
        B,2028-06-01,0.044

  - name: ev_load_is_vehicles_times_shares_times_profiles_less_todays
    description: >
      Today 100 vehicles all charge for convenience, at 0.8 kW. Later 1,000 do, 60% so and 40% overnight at 0.1 kW:
      480 + 40 - 80 kW. On days off convenience takes 0.5 kW: 300 + 40 - 50.
    model: ev_loads
    overrides: {vars: {decimals: {load_mw: 6}}}
    given:
      - input: ref('stg_ev_charging_shares')
        format: csv
        rows: |
          scenario,customer_class,profile_id,month,share
          central,residential,convenience,2023-06-01,1
          central,residential,convenience,2030-06-01,0.6
          central,residential,overnight,2030-06-01,0.4
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('forecast_months')
        format: csv
        rows: |
          month,months_ahead
          2023-06-01,0
          2030-07-01,85
      - input: ref('asset_lineage')
        format: csv
        rows: |
          asset_id,ancestor_id,depth
          A,A,0
      - input: ref('ev_vehicles')
        format: csv
        rows: |
          asset_id,customer_class,scenario,month,vehicles
          A,residential,central,2023-06-01,100
          A,residential,central,2030-07-01,1000
      - input: ref('stg_ev_profiles')
        format: csv
        rows: |
          profile_id,day_type,period,load_kw
          convenience,,37,0.8
          convenience,non_working,37,0.5
          overnight,,37,0.1
      - input: ref('asset_seasons')
        format: csv
        rows: |
          asset_id,season,season_year,month
          A,winter,2030,2030-07-01
    expect:
      format: csv
      rows: |
        is_working,half_hour,load_mw
        true,36,0.44
        false,36,0.29

  - name: the_gas_impact_is_regressed_where_it_is_not_supplied
    description: >
      Homes with gas average 1.0 kW and all-electric ones 1.6 kW.
    model: gas_impacts
    given:
      - input: ref('stg_gas_impact')
        format: csv
        rows: |
          season,day_type,period,impact
          summer,working,37,0.1
      - input: ref('stg_gas_study')
        format: csv
        rows: |
          customer_id,region_id,fuel,interval_end,demand_kw
          0,VIC1,gas,2023-07-03 18:30:00,0.8
          1,VIC1,gas,2023-07-03 18:30:00,1.2
          2,VIC1,electric,2023-07-03 18:30:00,1.5
          3,VIC1,electric,2023-07-03 18:30:00,1.7
      - input: ref('stg_regions')
        format: csv
        rows: |
          region_id,time_zone,market_minutes
          VIC1,Australia/Melbourne,600
      - input: ref('four_seasons')
        format: csv
        rows: |
          region_id,season,starts_on
          VIC1,winter,2023-06-01
    expect:
      format: csv
      rows: |
        season,is_working,half_hour,impact
        summer,true,36,0.1
        winter,true,36,0.6
        winter,false,36,0.6

  - name: gas_load_is_the_product_of_four_factors
    description: >
      80% × 25% × 50% × 20 MW = 2 MW. The 10% of customers who join after gas is barred add 80% × 50% × 2 MW.
    model: gas_loads
    overrides: {vars: {decimals: {load_mw: 6}}}
    given:
      - input: ref('stg_gas_outlook')
        format: csv
        rows: |
          scenario,region_id,month,gas_customers
          central,VIC1,2023-06-01,2000
          central,VIC1,2030-07-01,1500
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('forecast_months')
        format: csv
        rows: |
          month,months_ahead
          2023-06-01,0
          2030-07-01,85
      - input: ref('assets')
        format: csv
        rows: |
          asset_id,region_id
          A,VIC1
      - input: ref('stg_settings')
        format: csv
        rows: |
          half_hourly__all_electric_from
          2024-01-01
      - input: ref('load_growth')
        format: csv
        rows: |
          asset_id,scenario,month,customer_growth
          A,central,2023-06-01,1
          A,central,2030-07-01,1.1
      - input: ref('asset_seasons')
        format: csv
        rows: |
          asset_id,season,season_year,month
          A,winter,2030,2030-07-01
      - input: ref('gas_base')
        format: csv
        rows: |
          asset_id,season,is_working,half_hour,penetration,base_mw
          A,winter,true,36,0.8,20
      - input: ref('gas_impacts')
        format: csv
        rows: |
          season,is_working,half_hour,impact
          winter,true,36,0.5
    expect:
      format: csv
      rows: |
        season_year,load_mw
        2030,2.8

  - name: battery_load_is_new_capacity_times_the_profile
    description: >
      5 MW more charges at 40% at noon and discharges at 30% in the evening.
    model: battery_loads
    overrides: {vars: {decimals: {load_mw: 6}}}
    given:
      - input: ref('battery_capacity')
        format: csv
        rows: |
          asset_id,scenario,month,capacity_mw
          A,central,2023-06-01,1
          A,central,2030-07-01,6
      - input: ref('stg_battery_profile')
        format: csv
        rows: |
          day_type,period,charge_per_unit
          working,25,0.4
          working,37,-0.3
      - input: ref('asset_seasons')
        format: csv
        rows: |
          asset_id,season,season_year,month
          A,winter,2030,2030-07-01
    expect:
      format: csv
      rows: |
        half_hour,load_mw
        24,2
        36,-1.5

  - name: what_no_meter_would_carry_goes_to_those_that_can
    description: >
      Unmetered Z has 10 MW, of which its children list 2 and planned C lists 4. Both C's and the other 4 go to A and
      B, 3 to 1.
    model: battery_capacity
    overrides: {vars: {decimals: {capacity_mw: 6}}}
    given:
      - input: ref('stg_batteries')
        format: csv
        rows: |
          scenario,asset_id,month,capacity_mw
          central,Z,2023-06-01,10
          central,A,2023-06-01,1
          central,B,2023-06-01,1
          central,C,2023-06-01,4
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('forecast_months')
        format: csv
        rows: |
          month,months_ahead
          2023-06-01,0
      - input: ref('asset_lineage')
        format: csv
        rows: |
          asset_id,ancestor_id,depth
          Z,Z,0
          A,A,0
          A,Z,1
          B,B,0
          B,Z,1
          C,C,0
          C,Z,1
      - input: ref('own_loads')
        format: csv
        rows: |
          asset_id,own_mw
          Z,0
          A,3
          B,1
          C,0
    expect:
      format: csv
      rows: |
        asset_id,capacity_mw
        Z,10
        A,7
        B,3
