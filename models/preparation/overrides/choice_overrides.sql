-- The override that settles each choice in each season. One for the season comes before one for both.
with overrides as (
    select * from {{ ref('stg_overrides') }}
),

seasons as (
    select * from {{ ref('seasons') }}
)

select
    overrides.asset_id,
    seasons.season,
    if(overrides.override in ('trend', 'neighbour', 'growth_rate'), 'growth', overrides.override) as choice,
    overrides.override,
    overrides.value,
    overrides.reason,
    overrides.override_id
from overrides
inner join (select distinct season from seasons) as seasons
    on coalesce(overrides.season = seasons.season, true)
where overrides.override not in ('accept_finding', 'reject_finding', 'exclude_dates', 'sign_off')
qualify row_number() over (
        partition by overrides.asset_id, seasons.season, choice
        order by overrides.season nulls last, overrides.override_id
    ) = 1
