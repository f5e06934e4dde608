-- Each asset's power factor: the forecaster's, else measured, else from the register, else that of its meters'
-- reactive power added up.
with options as (
    select * from {{ ref('asset_options') }}
),

assets as (
    select * from {{ ref('assets') }}
),

measured as (
    select * from {{ ref('cp_measured_power_factors') }}
),

cp_normalised as (
    select * from {{ ref('cp_normalised') }}
),

cp_assets as (
    select * from {{ ref('cp_assets') }}
),

members as (
    select * from {{ ref('metered_members') }}
),

own as (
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
    from options
    inner join assets using (asset_id)
    left join measured using (asset_id, season)
    where coalesce(options.fixed_power_factor, measured.power_factor, assets.power_factor) is not null
),

latest_loads as (
    select
        asset_id,
        season,
        arg_max(demand_mw, season_year) as demand_mw
    from cp_normalised
    semi join (select * from cp_assets where not is_retired) as in_service using (asset_id, season)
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
    inner join members using (asset_id)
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
