-- Faults in the inputs that only the finished forecast can show. A test keeps this empty; gridpeak reports its rows.
with first_reasons as (
    select asset_id || ', ' || season || ': ' || reason as line
    from {{ ref('asset_status') }}
    order by all
    limit 6
),

planned_at_sums as (
    select
        asset_id,
        source_file,
        source_row
    from {{ ref('load_changes') }}
    semi join {{ ref('stg_load_changes') }} using (asset_id, source_file, source_row)
    where not has_started
    union distinct
    select
        asset_id,
        source_file,
        source_row
    from {{ source('inputs', 'industrial_forecast') }}
)

select
    planned_at_sums.source_row as position,
    format(
        '{}, row {}: {} is the sum of its children, so it cannot take load of its own. '
        || 'Name the child, or add one for the new load to assets.',
        planned_at_sums.source_file, planned_at_sums.source_row, asset_id
    ) as message
from planned_at_sums
inner join {{ ref('assets') }} as assets using (asset_id)
where assets.role = 'sum_of_children'
union all
select
    override_id as position,
    format(
        '{}, row {}: the override {} for {} matches nothing, as {}',
        source_file, source_row, concat_ws(' ', override, value), asset_id, why_unmatched
    ) as message
from {{ ref('override_outcomes') }}
where status = 'unmatched'
union all
-- An empty forecast must not replace a published one.
select
    0 as position,
    'No asset could be forecast. ' || coalesce(
        (select string_agg(line, ' ' order by line) from first_reasons), 'No demand is as early as --as-of.'
    ) as message
where not exists (select 1 from {{ ref('demand_forecast') }})
