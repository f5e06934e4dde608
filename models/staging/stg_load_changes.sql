-- A transfer becomes two rows, one for each end.
with changes as (
    select
        * exclude (scenario) replace (
            case when known_on is not null or {{ is_foreseen('ends_on') }} then ends_on end as ends_on
        ),
        coalesce(scenario, 'central') as scenario,
        from_asset_id is not null as is_transfer
    from {{ source('inputs', 'load_changes') }}
    where (known_on is null and {{ is_foreseen('starts_on') }}) or {{ is_known('least(known_on, starts_on)') }}
)

select * exclude (from_asset_id) from changes
union all by name
select
    * exclude (asset_id, from_asset_id, change_mw),
    from_asset_id as asset_id,
    -change_mw as change_mw
from changes
where is_transfer
