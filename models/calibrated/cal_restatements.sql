-- How each past season has been restated for steps that no one had listed: in the season, and at the end of the winter
-- from which it is hindcast. A forecast made at the time could not have known of them, so they count as its errors.
with seasons as (
    select * from {{ ref('four_seasons') }}
),

assets as (
    select * from {{ ref('assets') }}
),

steps as (
    select * from {{ ref('step_restatements') }}
),

moments as (
    select
        seasons.region_id,
        seasons.season,
        seasons.season_year,
        unnest(['season', 'origin']) as moment,
        unnest([seasons.middle_on, winters.ends_on]) as local_date
    from seasons
    inner join seasons as winters using (region_id, cycle_year)
    where winters.season = 'winter' and seasons.is_history
)

select
    asset_id,
    {%- for moment in ('origin', 'season') %}
        max(steps.factor) filter (moments.moment = '{{ moment }}') as {{ moment }}_factor,
        max(steps.offset_mw) filter (moments.moment = '{{ moment }}') as {{ moment }}_offset_mw,
    {%- endfor %}
    moments.season,
    moments.season_year
from steps
inner join assets using (asset_id)
inner join moments using (region_id, local_date)
group by all
