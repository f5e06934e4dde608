models:
  - name: asset_review
    description: >-
      The assets at which a decision would move the forecast or the constraint year materially, or something must be
      mended, in order. One that is signed off is not listed. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}
    columns:
      - name: review_rank
        data_type: integer
        description: 1 is the most in need.
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: score
        data_type: double
        description: Roughly the share of its forecast that is in doubt; for ranking only.
      - name: reason_count
        data_type: integer
        description: How many reasons there are.
      - name: reasons
        data_type: varchar
        description: The reasons, weightiest first, with the ids of any findings.
      - name: effect_mw
        data_type: double
        description: How far its largest decision would move its peak. Null if it is listed only to be mended.
      - name: effect_share
        data_type: double
        description: That as a share of the peak.

  - name: review_decisions
    description: >-
      Each decision that is open to the forecaster, and about how far it would move the headline forecast. One
      row for each asset_id, decision.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, decision]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: decision
        data_type: varchar
        description: A short name for it.
      - name: override
        data_type: varchar
        description: The override that would make it, if one would.
      - name: value
        data_type: varchar
        description: That override's value.
      - name: situation
        data_type: varchar
        description: What raises the question. Null for a trend that nothing calls into doubt.
      - name: remedy
        data_type: varchar
        description: The decision, in words.
      - name: season_year
        data_type: integer
        description: The year, of the first planning.review_years, in which it moves the POE50 peak most.
      - name: effect_mw
        data_type: double
        description: How far it moves that peak.
      - name: effect_share
        data_type: double
        description: That as a share of the peak.
      - name: constraint_year
        data_type: integer
        description: The first year beyond a rating, as things are.
      - name: constraint_year_after
        data_type: integer
        description: The same after the decision.
      - name: is_material
        data_type: boolean
        description: Whether it is reason enough to list the asset in asset_review.

  - name: overrides
    description: The forecaster's overrides, one row for each, and whether they took effect.
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: override
        data_type: varchar
        description: What was decided.
      - name: value
        data_type: varchar
        description: The decision.
      - name: season
        data_type: varchar
        description: The season that it is for; null is both.
      - name: starts_on
        data_type: date
        description: First day excluded.
      - name: ends_on
        data_type: date
        description: Last day excluded.
      - name: reason
        data_type: varchar
        description: The forecaster's reason.
      - name: status
        data_type: varchar
        description: applied, or lapsed if what it names is no longer there, or a signed forecast has moved.
      - name: source_file
        data_type: varchar
        description: "{{ doc('source_file') }}"
      - name: source_row
        data_type: integer
        description: Its row in that file.

  - name: forecast_comparison
    description: >-
      Our maxima beside a third party's (AEMO 2016 Table 2). One row for each asset_id, source, method, scenario,
      season, season_year, basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, source, method, scenario, season, season_year, basis, poe]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: source
        data_type: varchar
        description: Whose forecast it is.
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
      - name: basis
        data_type: varchar
        description: "{{ doc('basis') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: demand_mw
        data_type: double
        description: Our forecast.
      - name: third_party_mw
        data_type: double
        description: Their forecast.
      - name: difference_mw
        data_type: double
        description: Ours less theirs.
      - name: difference_share
        data_type: double
        description: That difference over theirs.
