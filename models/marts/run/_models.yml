models:
  - name: run_info
    description: The run that made this release, as one row.
    columns:
      - name: format_version
        data_type: integer
        description: Version of this database's layout.
      - name: product_version
        data_type: varchar
        description: Version of gridpeak.
      - name: as_of
        data_type: date
        description: The --as-of date, if one was given.
      - name: data_ends_on
        data_type: date
        description: The last day of history.
      - name: settings_json
        data_type: varchar
        description: Every setting, with its default filled in, as JSON.
      - name: code_hash
        data_type: varchar
        description: Identifies the code that made it, between versions too.

  - name: input_files
    description: The files that were read. One row for each source_file.
    data_tests:
      - step_grain: {arguments: {columns: [source_file]}}
    columns:
      - name: input_kind
        data_type: varchar
        description: The input kind.
      - name: source_file
        data_type: varchar
        description: "{{ doc('source_file') }}"
      - name: sha256
        data_type: varchar
        description: Hash of the file's bytes.
      - name: rows_read
        data_type: bigint
        description: Rows landed; half-hours, for interval data.

  - name: input_validation
    description: >-
      The outcome of each Great Expectations check. One on a column that is wholly blank is not run. One row for each
      input_kind, check_name.
    data_tests:
      - step_grain: {arguments: {columns: [input_kind, check_name]}}
    columns:
      - name: input_kind
        data_type: varchar
        description: The input kind.
      - name: check_name
        data_type: varchar
        description: The check.
      - name: expectation
        data_type: varchar
        description: The type of expectation.
      - name: on_failure
        data_type: varchar
        description: stop or finding.
      - name: rows_checked
        data_type: bigint
        description: Rows that it was run on.
      - name: rows_failed
        data_type: bigint
        description: Rows that failed it.

  - name: input_usage
    description: >-
      Each supplied row about the future, such as a plan or a figure of an outlook, with the methods that used it or the
      reason that none did. One row for each such row.
    data_tests:
      - holds: {name: unused_rows_have_a_reason, arguments: {condition: "is_used or reason is not null"}}
    columns:
      - name: input_kind
        data_type: varchar
        description: The kind of input.
      - name: source_file
        data_type: varchar
        description: "{{ doc('source_file') }}"
      - name: source_row
        data_type: integer
        description: Its row in that file.
      - name: asset_id
        data_type: varchar
        description: The asset that the row names, if it names one.
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: is_used
        data_type: boolean
        description: Whether any published method used it.
      - name: methods
        data_type: varchar
        description: The methods that used it, with commas between.
      - name: reason
        data_type: varchar
        description: Why no method used it, or what was assumed of a plan that was used.
