models:
  - name: seasonal_actuals
    description: >-
      Each season's extremes as metered at the asset, before and after cleaning. One row for each asset_id, season,
      season_year, extreme.
    data_tests:
      - grain: {arguments: {columns: [asset_id, season, season_year, extreme]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: extreme
        data_type: varchar
        description: "{{ doc('extreme') }}"
      - name: recorded_mw
        data_type: double
        description: The extreme half-hour as recorded.
      - name: cleaned_mw
        data_type: double
        description: The extreme half-hour after cleaning.
      - name: interval_end
        data_type: timestamp
        description: When the cleaned extreme ended, in market time.
      - name: coverage
        data_type: double
        description: Share of the season's half-hours that have a cleaned value.

  - name: data_findings
    description: Each wart found in the inputs and what was done about it, one row for each.
    data_tests:
      - holds: {name: data_findings_run_forwards, arguments: {condition: "coalesce(starts_at <= ends_at, true)"}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: station_id
        data_type: varchar
        description: The weather station, where the finding is about one.
      - name: kind
        data_type: varchar
        description: What was found, as listed on the preparation page.
      - name: starts_at
        data_type: timestamp
        description: End of the first half-hour affected, in market time.
      - name: ends_at
        data_type: timestamp
        description: End of the last half-hour affected; null if it goes on.
      - name: size_mw
        data_type: double
        description: The largest reading set aside, or the size of the change or estimate.
      - name: action
        data_type: varchar
        description: What was done about it.
      - name: detail
        data_type: varchar
        description: The particulars, in words.
      - name: source_file
        data_type: varchar
        description: "{{ doc('source_file') }}"
      - name: source_row
        data_type: integer
        description: The first row affected, counting from the top of the file.
      - name: finding_id
        data_type: varchar
        description: What an override names to accept or reject it; null if it cannot be overridden.
      - name: share_of_peak
        data_type: double
        description: A detected event's size over the asset's peak at the time.
      - name: counterpart_id
        data_type: varchar
        description: The nearby asset with the opposite change, if one was found.
      - name: override_reason
        data_type: varchar
        description: The forecaster's reason, where an override rules on it.

  - name: ranked_findings
    description: >-
      The findings merged by cause, and ranked by their effect on a forecast. A lasting change has a row of its own, and
      the rest share one for each asset or station, kind and action. One row for each finding_rank.
    data_tests:
      - grain: {arguments: {columns: [finding_rank]}}
    columns:
      - name: finding_rank
        data_type: integer
        description: 1 matters most.
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: station_id
        data_type: varchar
        description: The weather station, where the findings are about one.
      - name: kind
        data_type: varchar
        description: As in data_findings.
      - name: action
        data_type: varchar
        description: What was done about them.
      - name: findings
        data_type: integer
        description: How many rows of data_findings it stands for.
      - name: starts_at
        data_type: timestamp
        description: When the first starts, in market time.
      - name: ends_at
        data_type: timestamp
        description: When the last ends.
      - name: effect_mw
        data_type: double
        description: >-
          A rough guide to how far the weightiest could move the asset's forecast, from its size and age. No forecast is
          run again for it. Null where it cannot be sized.
      - name: effect_share
        data_type: double
        description: That over the asset's usual seasonal peak.
      - name: detail
        data_type: varchar
        description: The particulars of the weightiest.
      - name: finding_id
        data_type: varchar
        description: The weightiest one's id, for an override.
      - name: source_file
        data_type: varchar
        description: "{{ doc('source_file') }}"
