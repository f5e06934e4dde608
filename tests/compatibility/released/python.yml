gridpeak.cli:main: []
gridpeak.errors:BuildError: [message]
gridpeak.errors:BuildError.may_pass: null
gridpeak.errors:ClusterError: [message]
gridpeak.errors:ClusterError.may_pass: null
gridpeak.errors:ExportError: [message]
gridpeak.errors:ExportError.may_pass: null
gridpeak.errors:FetchError: [message]
gridpeak.errors:FetchError.may_pass: null
gridpeak.errors:GridpeakError: [message]
gridpeak.errors:GridpeakError.exit_status: null
gridpeak.errors:GridpeakError.may_pass: null
gridpeak.errors:GridpeakError.withheld: null
gridpeak.errors:InputError: [message]
gridpeak.errors:InputError.at: [file, row, cause, remedy]
gridpeak.errors:InputError.exit_status: null
gridpeak.errors:InputError.of: [messages, shown=]
gridpeak.errors:ResultTestError: [message]
gridpeak.errors:ValidationError: [message]
gridpeak.errors:ValidationError.checks: null
gridpeak.errors:WorkspaceBusyError: [message]
gridpeak.errors:WorkspaceBusyError.may_pass: null
gridpeak.errors:did_you_mean: [word, known]
gridpeak.errors:locate: [file, row]
gridpeak.flows.long_term:long_term_forecast: [folder, asked, unattended=]
gridpeak.flows.long_term:run: [workspace, asked, task=]
gridpeak.flows.predispatch:predispatch_forecast: [folder, at, replay, workers, unattended=]
gridpeak.flows.predispatch:run: [workspace, at, replay, workers, task=, fetch=]
gridpeak.runs.long_term:Run: [workers, as_of=, methods=, name=, force=, is_scheduled=]
gridpeak.runs.long_term:Run.as_of: null
gridpeak.runs.long_term:Run.force: null
gridpeak.runs.long_term:Run.is_scheduled: null
gridpeak.runs.long_term:Run.name: null
gridpeak.runs.long_term:Workers: [cores, scheduler=]
gridpeak.runs.long_term:build_and_test_changes: [workspace, warehouse]
gridpeak.runs.long_term:clear_cache: [workspace]
gridpeak.runs.long_term:find_unchanged: [request, is_scheduled]
gridpeak.runs.long_term:run: [workspace, asked, track=]
gridpeak.settings:Calendar: null
gridpeak.settings:Calibrated: null
gridpeak.settings:Cleaning: null
gridpeak.settings:ConnectionPoint: null
gridpeak.settings:Detection: null
gridpeak.settings:HalfHourly: null
gridpeak.settings:Normalisation: null
gridpeak.settings:Planning: null
gridpeak.settings:Predispatch: null
gridpeak.settings:RooftopPv: null
gridpeak.settings:Settings: null
gridpeak.settings:Trend: null
gridpeak.settings:Weather: null
gridpeak.warehouse.dbt_plugin:Plugin: [name, plugin_config, credentials=]
gridpeak.warehouse.dbt_plugin:Plugin.initialize: [self, plugin_config]
gridpeak.warehouse.dbt_plugin:Plugin.update_connection_config: [self, creds, config]
gridpeak.workspace:FORMAT_VERSION: null
gridpeak.workspace:Workspace: [root, is_predispatch=, origin_lane=]
gridpeak.workspace:Workspace.cache: null
gridpeak.workspace:Workspace.fetched: null
gridpeak.workspace:Workspace.for_origins: [self, lane]
gridpeak.workspace:Workspace.for_predispatch: [self]
gridpeak.workspace:Workspace.inputs: null
gridpeak.workspace:Workspace.is_predispatch: null
gridpeak.workspace:Workspace.kept: null
gridpeak.workspace:Workspace.landed: null
gridpeak.workspace:Workspace.landed_settings: null
gridpeak.workspace:Workspace.last_build: null
gridpeak.workspace:Workspace.lock: [self, name=]
gridpeak.workspace:Workspace.logs: null
gridpeak.workspace:Workspace.open: [folder]
gridpeak.workspace:Workspace.origin_lane: null
gridpeak.workspace:Workspace.published: null
gridpeak.workspace:Workspace.published_database: null
gridpeak.workspace:Workspace.published_stamp: null
gridpeak.workspace:Workspace.report: null
gridpeak.workspace:Workspace.run_settings: null
gridpeak.workspace:Workspace.scratch: null
gridpeak.workspace:Workspace.scratch_tables: null
gridpeak.workspace:Workspace.settings_file: null
gridpeak.workspace:Workspace.side_database: null
gridpeak.workspace:Workspace.side_hashes: null
