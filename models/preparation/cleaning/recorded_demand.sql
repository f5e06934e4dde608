-- Each meter's half-hours, as recorded.
{{ merge_files(ref('stg_demand'), 'asset_id', 'demand_mw', ['reactive_mvar', 'apparent_mva']) }}
