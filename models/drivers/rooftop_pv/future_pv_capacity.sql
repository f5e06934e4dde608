-- Each asset's PV from today on: what it has, and the uptake of its own customers, or else of its children's.
with pv_rates as (
    select * from {{ ref('pv_rates') }}
),

pv_uptake as (
    select * from {{ ref('pv_uptake') }}
),

retirements as (
    select * from {{ ref('retirements') }}
),

pv_capacity as (
    select * from {{ ref('pv_capacity') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

sources as (
    {{ roll_up('pv_rates') }}
),

uptake as (
    select
        sources.ancestor_id as asset_id,
        uptake.scenario,
        uptake.month,
        sum(uptake.installations) as installations,
        sum(uptake.added_mw) as added_mw
    from pv_uptake as uptake
    anti join retirements using (asset_id)
    inner join sources using (asset_id)
    group by all
),

today as (
    select
        asset_id,
        arg_max(capacity_mw, month) as capacity_mw
    from pv_capacity
    where month <= (select month from forecast_months where months_ahead = 0)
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
