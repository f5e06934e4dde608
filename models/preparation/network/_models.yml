models:
  - name: asset_register
    description: Every asset that the inputs name, and each mesh. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: asset_lineage
    description: The hierarchy, flattened. One row for each asset_id, ancestor_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, ancestor_id]}}

  - name: assets
    description: Assets with region, place and role. One row for each asset_id.
    data_tests:
      - grain: {arguments: {columns: [asset_id]}}
      - holds: {name: assets_have_a_region, arguments: {condition: "region_id is not null"}}

  - name: metered_members
    description: The meters behind each asset. One row for each ancestor_id, asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [ancestor_id, asset_id]}}

  - name: customer_mix
    description: Latest customer numbers. One row for each asset_id, customer_class.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, customer_class]}}

  - name: service_spans
    description: Each meter's life, and whether it is retired. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: service_days
    description: Days on which a meter should read. One row for each asset_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, day]}}

  - name: region_records
    description: Where each region's history ends. One row for each region_id.
    data_tests:
      - step_grain: {arguments: {columns: [region_id]}}

  - name: retirements
    description: The assets that are out of service, and why. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: customer_counts
    description: Customer numbers, as given or from connections. One row for each asset_id, customer_class, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, customer_class, month]}}
