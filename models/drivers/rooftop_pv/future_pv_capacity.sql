-- Each asset's PV from today on: what it has, and the uptake of its own customers, or else of its children's.
with sources as (
    {{ roll_up(ref('pv_rates')) }}
),

uptake as (
    select
        sources.ancestor_id as asset_id,
        uptake.scenario,
        uptake.month,
        sum(uptake.installations) as installations,
        sum(uptake.added_mw) as added_mw
    from {{ ref('pv_uptake') }} as uptake
    anti join {{ ref('retirements') }} using (asset_id)
    inner join sources using (asset_id)
    group by all
),

today as (
    select
        asset_id,
        arg_max(capacity_mw, month) as capacity_mw
    from {{ ref('pv_capacity') }}
    where month <= (select month from {{ ref('forecast_months') }} where months_ahead = 0)
    group by all
)

select
    asset_id,
    uptake.scenario,
    uptake.month,
    round(uptake.installations, 3) as installations,
    -- twice, or the last bits of a sum would decide a tie
    round(round(greatest(today.capacity_mw + uptake.added_mw, 0), 9), 6) as capacity_mw
from uptake
inner join today using (asset_id)
