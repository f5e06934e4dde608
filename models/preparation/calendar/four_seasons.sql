-- Summer and winter, with autumn and spring between them: the blocks of AusNet 2025 §2.2.5.
-- A season is history once three quarters of it have passed. A cycle runs from summer to spring, and is named for the
-- year in which its winter ends, so that it orders the seasons in the same way in both hemispheres.
with seasons as (
    select * from {{ ref('seasons') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

peaks as (
    select
        seasons.region_id,
        seasons.season,
        make_date(years.start_year, seasons.first_month, 1) as starts_on,
        (starts_on + to_months(seasons.months))::date - 1 as ends_on
    from seasons
    cross join range(1799, 2240) as years (start_year)
),

dated as (
    select * from peaks
    union all
    select
        peaks.region_id,
        if(peaks.season = 'summer', 'autumn', 'spring') as season,
        peaks.ends_on + 1 as starts_on,
        lead(peaks.starts_on) over (partition by peaks.region_id order by peaks.starts_on) - 1 as ends_on
    from peaks
)

select
    dated.region_id,
    dated.season,
    year(dated.ends_on) as season_year,
    case
        when dated.season = 'spring' then max(season_year) filter (dated.season = 'winter') over earlier
        else min(season_year) filter (dated.season = 'winter') over later
    end as cycle_year,
    if(
        year(dated.starts_on) = season_year, season_year::varchar,
        format('{}-{:02}', season_year - 1, season_year % 100)
    ) as season_label,
    dated.starts_on,
    dated.ends_on,
    dated.ends_on - dated.starts_on + 1 as days,
    dated.starts_on + (days // 2)::integer as middle_on,
    regions.data_ends_on - dated.starts_on + 1 >= 0.75 * days as is_history
from dated
inner join regions using (region_id)
where dated.ends_on is not null
window
    earlier as (partition by dated.region_id order by dated.starts_on rows 1 preceding),
    later as (partition by dated.region_id order by dated.starts_on rows between current row and 2 following)
