models:
  - name: dim_asset
    description: >-
      Every asset, with its headline results: the central scenario at the method and POEs of the planning settings.
      One row for each asset_id.
    data_tests:
      - grain: {arguments: {columns: [asset_id]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: asset_type
        data_type: varchar
        description: From the register.
      - name: parent_id
        data_type: varchar
        description: The asset that supplies it, or its mesh.
      - name: depth
        data_type: integer
        description: How many assets are above it.
      - name: region_id
        data_type: varchar
        description: The market region.
      - name: latitude
        data_type: double
        description: Degrees; if not given, its children's mean or its parent's.
      - name: longitude
        data_type: double
        description: Likewise.
      - name: load_type
        data_type: varchar
        description: From the register.
      - name: role
        data_type: varchar
        description: own_history, sum_of_children, mesh_member or no_history.
      - name: commissioned_on
        data_type: date
        description: From the register.
      - name: retired_on
        data_type: date
        description: From the register.
      - name: metered_from
        data_type: date
        description: The first day of its own usable demand.
      - name: metered_to
        data_type: date
        description: The last.
      - name: is_confidential
        data_type: boolean
        description: The report and exports leave it out.
      - name: headline_method
        data_type: varchar
        description: Null if no method forecasts it.
      - name: normal_exceeded_year
        data_type: integer
        description: The first year beyond its normal rating.
      - name: n_minus_1_exceeded_year
        data_type: integer
        description: The first year beyond its N-1 rating.
      - name: reverse_exceeded_year
        data_type: integer
        description: The first year beyond its reverse rating.
      - name: constraint_year
        data_type: integer
        description: The earliest of those three, but for an N-1 rating of zero.
      - name: rated_to_year
        data_type: integer
        description: The last year held against its ratings; null if it has none.
      - name: reverse_flow_year
        data_type: integer
        description: The first year with a minimum below zero.
      - name: review_rank
        data_type: integer
        description: Its place in asset_review.
      - name: sign_off_reason
        data_type: varchar
        description: The reason of a sign-off that still holds.
      - name: sign_off_value
        data_type: varchar
        description: Its POE50 peak in each whole year, as the value of a sign_off override.

  - name: forecast_summary
    description: >-
      The non-coincident forecast laid wide, for spreadsheets. A POE that is not published is null. One row for each
      asset_id, method, scenario, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, scenario, season, season_year]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: max_poe10_mw
        data_type: double
        description: The POE10 maximum.
      - name: max_poe50_mw
        data_type: double
        description: The POE50 maximum.
      - name: max_poe90_mw
        data_type: double
        description: The POE90 maximum.
      - name: max_poe10_mva
        data_type: double
        description: The POE10 maximum, as apparent power.
      - name: max_poe50_mva
        data_type: double
        description: The POE50 maximum, as apparent power.
      - name: max_poe90_mva
        data_type: double
        description: The POE90 maximum, as apparent power.
      - name: min_poe10_mw
        data_type: double
        description: The POE10 minimum.
      - name: min_poe50_mw
        data_type: double
        description: The POE50 minimum.
      - name: min_poe90_mw
        data_type: double
        description: The POE90 minimum.
      - name: normal_mva
        data_type: double
        description: The normal rating.
      - name: n_minus_1_mva
        data_type: double
        description: The N-1 rating.
      - name: reverse_mva
        data_type: double
        description: The reverse rating.
      - name: is_headline
        data_type: boolean
        description: The central scenario of the asset's headline method.
      - name: asset_type
        data_type: varchar
        description: As in dim_asset.
      - name: parent_id
        data_type: varchar
        description: As in dim_asset.
      - name: region_id
        data_type: varchar
        description: As in dim_asset.
      - name: constraint_year
        data_type: integer
        description: As in dim_asset.

  - name: annual_tables
    description: >-
      The lines of the report's and the workbook's tables, for the headline case. One row for each asset_id, extreme,
      season, line_order, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, extreme, season, line_order, season_year]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: extreme
        data_type: varchar
        description: "{{ doc('extreme') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: line_order
        data_type: integer
        description: The order of the lines; 0 is the actual.
      - name: line
        data_type: varchar
        description: The line's label.
      - name: unit
        data_type: varchar
        description: The unit of its values.
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: value
        data_type: double
        description: The figure.
      - name: is_exceeded
        data_type: boolean
        description: It shows a rating exceeded.
      - name: season_label
        data_type: varchar
        description: The season's year, or both years if it spans New Year, as in 2023-24.

  - name: asset_choices
    description: >-
      Each method's choices in words, with the reason for each. One row for each asset_id, method, season, choice.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, season, choice]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: season
        data_type: varchar
        description: Null for a choice that holds all year.
      - name: choice
        data_type: varchar
        description: What was to be chosen.
      - name: value
        data_type: varchar
        description: What was chosen.
      - name: reason
        data_type: varchar
        description: Why, or the forecaster's reason for an override.

  - name: dim_region
    description: Each [region](../how-to/regions.md) that has demand. One row for each region_id.
    data_tests:
      - grain: {arguments: {columns: [region_id]}}
    columns:
      - name: region_id
        data_type: varchar
        description: The region.
      - name: time_zone
        data_type: varchar
        description: Its local clock.
      - name: market_time
        data_type: varchar
        description: The fixed clock of every stamp of its assets, such as UTC+10:00.
      - name: hemisphere
        data_type: varchar
        description: north or south.
      - name: country
        data_type: varchar
        description: The country whose holidays it keeps.
      - name: subdivision
        data_type: varchar
        description: And the state or province.
      - name: currency
        data_type: varchar
        description: The code of the currency of its costs.
      - name: data_ends_on
        data_type: date
        description: The last day of its demand.

  - name: dim_season
    description: The dates and label of each season. One row for each region_id, season, season_year.
    data_tests:
      - grain: {arguments: {columns: [region_id, season, season_year]}}
    columns:
      - name: region_id
        data_type: varchar
        description: The region.
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: season_label
        data_type: varchar
        description: Its year, or for a season that spans New Year both, as in 2023-24.
      - name: starts_on
        data_type: date
        description: Its first local day.
      - name: ends_on
        data_type: date
        description: Its last.
      - name: is_history
        data_type: boolean
        description: Whether it is history rather than forecast, as it is once three quarters of it have passed.
