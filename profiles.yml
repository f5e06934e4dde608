# Plain dbt builds into the workspace's scratch folder. Only `gridpeak run` publishes.
gridpeak:
  target: workspace
  outputs:
    workspace:
      type: duckdb
      path: "{{ env_var('GRIDPEAK_DATABASE', env_var('GRIDPEAK_WORKSPACE', 'demo') ~ '/.gridpeak/gridpeak.duckdb') }}"
      threads: 2
      plugins:
        - module: gridpeak.warehouse.dbt_plugin
      config_options:
        autoinstall_known_extensions: false
        preserve_insertion_order: false
        memory_limit: "{{ env_var('GRIDPEAK_MEMORY', '80%') }}"  # DuckDB's own default, for plain dbt
        disabled_compression_methods: alprd,fsst  # slow to try on half-hours, and never the winner there
