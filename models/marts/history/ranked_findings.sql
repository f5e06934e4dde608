-- The findings for people to read: one row for each cause, ranked by how far it could move a forecast.
-- A lasting change moves the level by its size. A correction matters by how far it moved a season's extreme, and a gap
-- by the share of a season that it took. Each counts half as much for every four years of its age, as in the fits.
with findings as (
    select * from {{ ref('data_findings') }}
),

daily_demand as (
    select * from {{ ref('daily_demand') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

extremes as (
    select * from {{ ref('seasonal_extremes') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

assets as (
    select * from {{ ref('assets') }}
),

numbered as (
    select
        *,
        row_number() over (order by findings) as number,
        kind in ('permanent_step', 'possible_step', 'transfer', 'known_transfer', 'known_block_load') as is_lasting
    from findings
),

ranges as (
    select
        asset_id,
        season,
        season_year,
        max(cleaned_mw) as high_mw,
        min(cleaned_mw) as low_mw,
        max(interval_end) filter (extreme = 'max') as high_at,
        max(interval_end) filter (extreme = 'min') as low_at
    from extremes
    group by all
),

sizes as (
    select
        asset_id,
        nullif(median(greatest(abs(high_mw), abs(low_mw))), 0) as peak_mw
    from ranges
    group by all
),

days as (
    select
        numbered.*,
        assets.region_id,
        unnest(generate_series(
            (numbered.starts_at - interval 30 minute)::date, numbered.ends_at::date, interval 1 day
        ))::date as local_date
    from numbered
    inner join assets using (asset_id)
    where not numbered.is_lasting and numbered.ends_at is not null
        and numbered.action in ('set_aside', 'synthesised', 'estimated', 'left_missing', 'last_kept', 'left_out')
),

in_seasons as (
    select
        days.*,
        seasons.season,
        seasons.season_year,
        seasons.days as season_days
    from days
    asof inner join seasons on days.region_id = seasons.region_id and days.local_date >= seasons.starts_on
),

by_season as (
    select
        own.number,
        max(case
            when own.action in ('set_aside', 'synthesised') and own.size_mw > 0 and own.kind != 'zero_for_missing'
                then daily.recorded_max_mw - ranges.high_mw
            when own.action in ('set_aside', 'synthesised') then ranges.low_mw - daily.recorded_min_mw
            when ranges.high_at between own.starts_at and own.ends_at then abs(own.size_mw)
            when ranges.low_at between own.starts_at and own.ends_at then abs(own.size_mw)
        end) as moved_mw,
        -- A whole season that is lost leaves its peak in doubt by about a tenth.
        0.1 * count(*) filter (coalesce(daily.cleaned_half_hours, 0) < 24) / max(own.season_days) as lost_share
    from in_seasons as own
    left join daily_demand as daily using (asset_id, local_date)
    left join ranges
        on own.asset_id = ranges.asset_id and own.season = ranges.season and own.season_year = ranges.season_year
    group by own.number, own.season, own.season_year
),

by_finding as (
    select
        number,
        max(moved_mw) as moved_mw,
        max(lost_share) as lost_share
    from by_season
    group by all
),

weighed as (
    select
        numbered.*,
        sizes.peak_mw,
        case
            when numbered.is_lasting then abs(numbered.size_mw)
            -- One season's extreme is one of the four or so that set a level.
            when by_finding.number is not null
                then greatest(
                        least(greatest(by_finding.moved_mw, 0), sizes.peak_mw) / 4,
                        by_finding.lost_share * sizes.peak_mw
                    )
        end * pow(0.5, greatest(data_span.last_day - coalesce(numbered.ends_at, numbered.starts_at)::date, 0) / 1461)
            as effect_mw
    from numbered
    cross join data_span
    left join by_finding using (number)
    left join sizes using (asset_id)
),

causes as (
    select
        asset_id,
        station_id,
        kind,
        action,
        count(*)::integer as findings,
        min(starts_at) as starts_at,
        max(ends_at) as ends_at,
        round(max(effect_mw), 3) as effect_mw,
        round(max(effect_mw / peak_mw), 4) as effect_share,
        {%- for column in ('detail', 'finding_id', 'source_file') %}
            first({{ column }} order by round(effect_mw, 6) desc nulls last, number asc) as {{ column }},
        {%- endfor %}
        min(number) as number
    from weighed
    group by asset_id, station_id, kind, action, if(is_lasting, number, null), if(kind = 'unknown_column', detail, null)
)

select
    -- What was left unread could matter by any amount, so it comes before all that moves a forecast by under 5%.
    row_number() over (
        order by
            coalesce(
                effect_share, if(action in ('ignored', 'corrected', 'merged') or kind = 'total_column', 0.05, 0.001)
            ) desc,
            findings desc,
            number asc
    )::integer as finding_rank,
    * exclude (number)
from causes
order by finding_rank
