-- The factors for every year and POE. One that the system forecast lacks takes the nearest POE's; a year between two
-- of its years is interpolated, and one outside them takes the nearest. With no system forecast, both are 1.
-- Until a scenario has a system forecast of its own, it takes central's factors, so its plans count in full.
with cp_region_totals as (
    select * from {{ ref('cp_region_totals') }}
),

scaling as (
    select * from {{ ref('cp_scaling_factors') }}
),

ratios as (
    select * from {{ ref('cp_index_ratios') }}
),

needed as (
    select distinct
        region_id,
        scenario,
        season,
        season_year,
        poe
    from cp_region_totals
),

calculated as (
    select
        region_id,
        scenario,
        season,
        season_year,
        poe as source_poe,
        scaling.is_whole_system,
        scaling.is_inherited,
        -- Trimming and then dividing by the same diversity factor (ACIL Allen, Table 1) is the same as scaling.
        if({{ setting('connection_point.reconciliation') }} = 'trim', scaling.scaling_factor, ratios.index_ratio)
            as index_ratio,
        if(
            scaling.is_whole_system or {{ setting('connection_point.reconciliation') }} = 'trim',
            scaling.scaling_factor,
            ratios.index_ratio
        ) as scaling_factor
    from scaling
    inner join ratios using (region_id, scenario, season, season_year, poe)
),

known as (
    select * from calculated
    where not is_inherited
    union all
    select central.* replace (inherited.scenario as scenario)
    from calculated as inherited
    inner join calculated as central using (region_id, season, season_year, source_poe)
    where inherited.is_inherited and central.scenario = 'central'
),

sourced as (
    select
        needed.*,
        first(known.source_poe order by abs(known.source_poe - needed.poe), known.source_poe) as source_poe
    from needed
    left join known using (region_id, scenario, season)
    group by all
)

select
    region_id,
    scenario,
    season,
    season_year,
    sourced.poe,
    {%- for factor in ['scaling_factor', 'index_ratio'] %}
        case
            when source_poe is null then 1
            when season_year < min(known.season_year) over whole then arg_min({{ factor }}, season_year) over whole
            when season_year > max(known.season_year) over whole then arg_max({{ factor }}, season_year) over whole
            else fill({{ factor }}) over (whole order by season_year)
        end as {{ factor }},
    {%- endfor %}
    case
        when source_poe is null then 'none'
        when not bool_and(known.is_whole_system) over whole then 'growth_only'
        when known.season_year is null or source_poe != sourced.poe then 'borrowed'
        else 'full'
    end as reconciliation
from sourced
left join known using (region_id, scenario, season, season_year, source_poe)
window whole as (partition by region_id, scenario, season, sourced.poe)
