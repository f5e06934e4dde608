-- Each forecast point's maximum before plans: its latest normalised level, corrected by what its peaks have been and
-- moved on by the trends that have lasted before. The forecaster's own growth or start takes their place.
with cp_own_loads as (
    select * from {{ ref('cp_own_loads') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

cp_starting_points as (
    select * from {{ ref('cp_starting_points') }}
),

learnt as (
    select * from {{ ref('cal_adjustments') }}
),

cp_members as (
    select * from {{ ref('cp_members') }}
),

central as (
    select
        *,
        options.growth != 'reviewed' as has_own_growth,
        options.starting_point != 'with_growth' as has_own_start
    from cp_own_loads
    inner join options using (asset_id, season)
    semi join cp_starting_points using (asset_id, season)
    where scenario = 'central' and poe = 50
),

levels as (
    select
        central.* exclude (poe),
        levels.poe,
        central.start_mw as normalised_start_mw,
        if(central.has_own_growth or central.has_own_start, central.trend_offset_mw, 0) as chosen_start_mw,
        if(central.has_own_start, 0, central.start_mw * (exp(coalesce(learnt.bias, 0)) - 1)) as peak_bias_mw,
        normalised_start_mw + chosen_start_mw + peak_bias_mw as level_mw,
        if(central.has_own_growth, 0, level_mw * (exp(coalesce(learnt.network_trend, 0)) - 1)) as network_trend_mw,
        if(central.has_own_growth, 0, (level_mw + network_trend_mw) * (exp(coalesce(learnt.own_trend, 0)) - 1))
            as own_trend_mw,
        if(central.has_own_growth, central.growth_mw, 0) as chosen_growth_mw,
        abs(level_mw + network_trend_mw + own_trend_mw + chosen_growth_mw) * (exp(coalesce(learnt.band, 0)) - 1)
            as uncertainty_mw,
        learnt.shared
    from central
    cross join (select unnest({{ setting('poe_levels') }}) as poe) as levels
    left join learnt
        on central.asset_id = learnt.asset_id and central.season = learnt.season and learnt.extreme = 'max'
            and central.season_year = learnt.season_year and levels.poe = learnt.poe
),

-- A sum takes its members at its own peak, as the connection point method does.
members as (
    select
        group_id,
        asset_id
    from cp_members
    where group_kind = 'parent'
    union all
    select distinct
        asset_id as group_id,
        asset_id
    from central
)

{% set steps = [
    'normalised_start', 'chosen_start', 'peak_bias', 'network_trend', 'own_trend', 'chosen_growth',
    'energy_efficiency', 'rooftop_pv'
] %}
select
    members.group_id as asset_id,
    levels.season,
    levels.season_year,
    levels.poe,
    {%- for step in steps %}
        sum(levels.{{ step }}_mw * levels.diversity_factor) / any_value(whole.diversity_factor) as {{ step }}_mw,
    {%- endfor %}
    any_value(whole.diversity_factor) as diversity_factor,
    {{ combined_band('levels.uncertainty_mw * levels.diversity_factor / whole.diversity_factor', 'levels.shared') }}
        as uncertainty_mw
from levels
inner join members on levels.asset_id = members.asset_id
inner join cp_own_loads as whole
    on members.group_id = whole.asset_id and levels.season = whole.season and levels.season_year = whole.season_year
        and whole.scenario = 'central' and whole.poe = 50
where levels.is_in_service or members.group_id = members.asset_id
group by members.group_id, levels.season, levels.season_year, levels.poe
