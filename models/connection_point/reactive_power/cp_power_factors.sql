-- Each asset's power factor: the forecaster's, else measured, else from the register, else that of its meters'
-- reactive power added up.
with own as (
    select
        asset_id,
        season,
        coalesce(options.fixed_power_factor, measured.power_factor, assets.power_factor) as power_factor,
        coalesce(options.fixed_sense, measured.sense, assets.power_factor_sense, 'lagging') as sense,
        if(options.fixed_power_factor is null, coalesce(measured.rule, 'register'), 'override') as rule,
        case
            when options.fixed_power_factor is not null then 'override'
            when measured.sense is not null then 'reactive_mvar'
            when measured.power_factor is not null then 'apparent_mva'
            else 'register'
        end as source
    from {{ ref('asset_options') }} as options
    inner join {{ ref('assets') }} as assets using (asset_id)
    left join {{ ref('cp_measured_power_factors') }} as measured using (asset_id, season)
    where coalesce(options.fixed_power_factor, measured.power_factor, assets.power_factor) is not null
),

latest_loads as (
    select
        asset_id,
        season,
        arg_max(demand_mw, season_year) as demand_mw
    from {{ ref('cp_normalised') }}
    semi join (select * from {{ ref('cp_assets') }} where not is_retired) as in_service using (asset_id, season)
    where poe = 50 and demand_mw > 0
    group by all
),

from_children as (
    select
        members.ancestor_id as asset_id,
        season,
        weighted_avg(tan(acos(own.power_factor)) * if(own.sense = 'leading', -1, 1), latest_loads.demand_mw)
            as mvar_per_mw
    from own
    inner join latest_loads using (asset_id, season)
    inner join {{ ref('metered_members') }} as members using (asset_id)
    group by all
)

select * from own
union all by name
select
    asset_id,
    season,
    cos(atan(from_children.mvar_per_mw)) as power_factor,
    if(from_children.mvar_per_mw < 0, 'leading', 'lagging') as sense,
    'children' as rule,
    'children' as source
from from_children
anti join own using (asset_id, season)
