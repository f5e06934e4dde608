-- Each meter's half-hours, as recorded.
{{ to_half_hours(ref('stg_demand'), 'asset_id', 'demand_mw', ['reactive_mvar', 'apparent_mva']) }}
