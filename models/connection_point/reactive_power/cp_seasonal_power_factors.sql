-- The mean power factor in the top 1% of each past season's half-hours (AEMO 2016 §2.8).
-- It is the load's: embedded generation is added back, and is taken to supply no MVAr.
with cleaned_demand as (
    select * from {{ ref('cleaned_demand') }}
),

summed_demand as (
    select * from {{ ref('summed_demand') }}
),

corrections as (
    select * from {{ ref('corrections') }}
),

meters as (
    select * from {{ ref('embedded_meters') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

assets as (
    select * from {{ ref('assets') }}
),

half_hours as (
    select * from {{ ref('half_hours') }}
),

calendar_days as (
    select * from {{ ref('calendar_days') }}
),

seasons as (
    select * from {{ ref('season_dates') }}
),

metered as (
    select
        asset_id,
        interval_end,
        cleaned_mw,
        reactive_mvar,
        apparent_mva
    from cleaned_demand
    where coalesce(reactive_mvar, apparent_mva) is not null
    union all by name
    select
        asset_id,
        interval_end,
        screened_mw as cleaned_mw,
        reactive_mvar
    from summed_demand
    anti join corrections using (asset_id, interval_end)
    where reactive_mvar is not null
),

generation as (
    select
        lineage.ancestor_id as asset_id,
        meters.interval_end,
        sum(meters.power_mw) as generation_mw,
        count(meters.power_mw) < count(*) as has_gap
    from meters
    inner join lineage using (asset_id)
    where meters.meter_kind = 'generator'
    group by all
),

readings as (
    select
        metered.* replace (
            metered.cleaned_mw + coalesce(generation.generation_mw, 0) as cleaned_mw,
            case
                when generation.generation_mw is null then metered.apparent_mva
                when metered.apparent_mva >= 0.95 * abs(metered.cleaned_mw) then sqrt(
                        greatest(pow(metered.apparent_mva, 2) - pow(metered.cleaned_mw, 2), 0)
                        + pow(metered.cleaned_mw + generation.generation_mw, 2)
                    )
            end as apparent_mva
        )
    from metered
    left join generation using (asset_id, interval_end)
    where generation.has_gap is not true
),

top_half_hours as (
    select
        readings.*,
        season,
        season_year
    from readings
    inner join assets using (asset_id)
    inner join half_hours using (region_id, interval_end)
    inner join calendar_days using (region_id, local_date)
    inner join seasons using (region_id, season, season_year)
    where seasons.is_history
    window one_season as (partition by asset_id, season, season_year)
    qualify row_number() over (one_season order by readings.cleaned_mw desc, readings.interval_end asc)
        <= ceil(count(*) over one_season / 100)
),

-- MVAr that is zero throughout, or MVA well below MW, is a dead channel. MVA a little below is rounding.
live_channels as (
    select
        * exclude (reactive_mvar, apparent_mva),
        case when bool_or(reactive_mvar != 0) over (partition by asset_id, season, season_year) then reactive_mvar end
            as live_mvar,
        coalesce(
            cleaned_mw / sqrt(pow(cleaned_mw, 2) + pow(live_mvar, 2)),
            case when apparent_mva >= 0.95 * cleaned_mw then least(cleaned_mw / apparent_mva, 1) end
        ) as power_factor
    from top_half_hours
    where cleaned_mw > 0
)

select
    asset_id,
    season,
    season_year,
    round(avg(power_factor), 9) as power_factor,
    count(live_mvar) as reactive_half_hours,
    count(*) filter (live_mvar < 0) as leading_half_hours
from live_channels
where power_factor > 0.1
group by all
