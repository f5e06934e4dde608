-- The days on which a supplied change starts or ends. What detection sees there is that change, and is left to it.
with ends as (
    select
        asset_id,
        season,
        unnest([starts_on, ends_on + 1]) as day,
        unnest([change_mw, -change_mw]) as change_mw
    from {{ ref('load_changes') }}
)

select
    asset_id,
    day,
    sum(change_mw) as change_mw
from ends
-- a plan for later than this cannot explain anything seen, so changing it need not repeat detection
where day <= (select last_day + 180 from {{ ref('data_span') }})
group by asset_id, day, season
having sum(change_mw) != 0 -- a transfer between two children is nothing to their parent
