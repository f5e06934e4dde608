-- Each block load and transfer, at its own asset and at every asset above it.
-- A transfer between two children of one parent nets to nothing there.
select
    lineage.ancestor_id as asset_id,
    changes.* exclude (asset_id, ends_on),
    coalesce(changes.ends_on, date '9999-01-01') as ends_on,
    regions.data_ends_on between changes.starts_on and coalesce(changes.ends_on, date '9999-01-01') as is_present,
    changes.starts_on <= regions.data_ends_on as has_started
from {{ ref('stg_load_changes') }} as changes
inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
inner join {{ ref('assets') }} using (asset_id)
inner join {{ ref('region_records') }} as regions using (region_id)
