-- The half-hours of each embedded generator and industrial load.
{{ merge_files(ref('stg_embedded_meters'), 'meter_kind, meter_id, asset_id', 'power_mw') }}
