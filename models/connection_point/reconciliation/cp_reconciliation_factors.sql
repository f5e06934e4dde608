-- The factors for every year and POE. One that the system forecast lacks takes the nearest POE's; a year between two
-- of its years is interpolated, and one outside them takes the nearest. With no system forecast, both are 1.
with needed as (
    select distinct
        region_id,
        scenario,
        season,
        season_year,
        poe
    from {{ ref('cp_diversified') }}
),

known as (
    select
        region_id,
        scenario,
        season,
        season_year,
        poe as source_poe,
        scaling.scaling_factor,
        scaling.is_other_area,
        -- Trimming and then dividing by the same diversity factor (ACIL Allen, Table 1) is the same as scaling.
        if({{ setting('connection_point.reconciliation') }} = 'trim', scaling.scaling_factor, ratios.index_ratio)
            as index_ratio
    from {{ ref('cp_scaling_factors') }} as scaling
    inner join {{ ref('cp_index_ratios') }} as ratios using (region_id, scenario, season, season_year, poe)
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
        when bool_or(known.is_other_area) over whole then 'growth_only'
        when known.season_year is null or source_poe != sourced.poe then 'borrowed'
        else 'full'
    end as reconciliation
from sourced
left join known using (region_id, scenario, season, season_year, source_poe)
window whole as (partition by region_id, scenario, season, sourced.poe)
