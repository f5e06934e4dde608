# dbt build --selector NAME
selectors:
  # The methods. Each builds from an empty database, with the tests of the tables that it builds.
  - name: connection_point
    description: The AEMO 2016 and ACIL Allen method, and all that it needs.
    definition: {method: fqn, value: cp_power_forecast, parents: true, indirect_selection: cautious}

  - name: half_hourly
    description: The AusNet 2025 method, and all that it needs.
    definition: {method: fqn, value: hh_forecast, parents: true, indirect_selection: cautious}

  - name: calibrated
    description: The recommended forecast, and all that it needs.
    definition: {method: fqn, value: cal_forecast, parents: true, indirect_selection: cautious}

  - name: predispatch
    description: The five-minute forecast, and all that it needs. `gridpeak predispatch` builds this.
    definition:
      union:
        - {method: tag, value: predispatch, parents: true, indirect_selection: cautious}
        - exclude: [{method: tag, value: step_grain}]

  # The jobs. They leave the tests of the steps' grains to plain `dbt build`.
  - name: long_term
    description: Every long-term method and mart. `gridpeak run` builds this.
    definition:
      union:
        - {method: fqn, value: "*"}
        - exclude:
            - {method: tag, value: predispatch}
            - {method: tag, value: backtest}
            - {method: tag, value: step_grain}

  - name: long_term_changes
    description: >
      What follows the changed sources, the views that publishing drops or swaps, and every test. `gridpeak run` builds
      this on a copy of its last build.
    definition:
      intersection:
        - {method: selector, value: long_term}
        - union:
            - {method: config.materialized, value: view, indirect_selection: empty}
            - {method: config.materialized, value: scratch_table, indirect_selection: empty}
            - {method: resource_type, value: test}
            - union: "{{ (var('changed', []) or ['source:*.settings']) | as_native }}"

  - name: backtest_origin
    description: The forecast alone, without tests. `gridpeak backtest` builds this as of each origin.
    definition: {method: fqn, value: demand_forecast, parents: true, indirect_selection: empty}

  - name: backtest
    description: The scores of the origins' forecasts. `gridpeak backtest` builds this last, on top of long_term.
    definition: {method: tag, value: backtest}
