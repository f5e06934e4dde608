models:
  - name: cp_status
    description: Whether each asset is forecast. One row for each asset_id, season.

  - name: cp_assumptions
    description: What each forecast assumed. One row for each asset_id, season, topic.
