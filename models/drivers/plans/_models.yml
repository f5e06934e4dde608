models:
  - name: plans
    description: >-
      Whether each block load and transfer is past, seen in the meter, overdue or future. One row for each plan_id.


      {{ doc('driver_rules') }}
    data_tests:
      - step_grain: {arguments: {columns: [plan_id]}}
      - holds:
          name: only_started_plans_are_in_history
          arguments: {condition: "share_in_history = 0 or status in ('past', 'seen')"}

  - name: plan_stages
    description: >-
      What each plan adds to history, from each day on which that changes. One row for each plan_id, scenario, season,
      starts_on.
    data_tests:
      - step_grain: {arguments: {columns: [plan_id, scenario, season, starts_on]}}

  - name: starting_loads
    description: >-
      What each asset has to give before any plan. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: load_parcels
    description: >-
      Each piece of load that plans have made, moved or lost. One row for each parcel_id.
    data_tests:
      - step_grain: {arguments: {columns: [parcel_id]}}
      - holds:
          name: load_parcels_have_a_size
          arguments: {condition: "size_mw >= 0 and isfinite(size_mw)"}

  - name: plan_days
    description: >-
      The day whose plans count, in a season during which they change. One row for each subject_id, basis, scenario,
      season, season_year, extreme.
    data_tests:
      - step_grain: {arguments: {columns: [subject_id, basis, scenario, season, season_year, extreme]}}

  - name: season_changes
    description: >-
      The parcels that each asset has gained or lost at each extreme. One row for each asset_id, member_id, parcel_id,
      season_year, extreme, basis.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, member_id, parcel_id, season_year, extreme, basis]}}

  - name: fixed_loads
    description: >-
      Planned load that is a number of MW, not a share of a forecast. One row for each asset_id, member_id, scenario,
      is_weighted, season, season_year, extreme, basis.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, member_id, scenario, is_weighted, season, season_year, extreme, basis]}}

  - name: moved_shares
    description: >-
      The share of an asset's customers that transfers have moved. One row for each origin_id, holder_id, scenario,
      month.
    data_tests:
      - step_grain: {arguments: {columns: [origin_id, holder_id, scenario, month]}}
      - holds:
          name: moved_shares_are_shares
          arguments: {condition: "share between 0 and 1 + 1e-9"}

  - name: linked_assets
    description: The groups of assets that transfers join. One row for each scenario, asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, asset_id]}}

  - name: plan_chances
    description: What is in doubt about each plan. One row for each plan_id.
    data_tests:
      - step_grain: {arguments: {columns: [plan_id]}}
