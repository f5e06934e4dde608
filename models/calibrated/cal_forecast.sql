-- The POEs of the simulated extremes, with their steps, for the seasons in which each asset is in service.
with cal_simulated as (
    select * from {{ ref('cal_simulated') }}
),

asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

extremes as (
    select
        asset_id,
        unnest(extremes, max_depth := 2) -- noqa: AL03
    from cal_simulated
),

in_service as (
    select
        *,
        list_sum(changes_mw) as simulated_mw
    from extremes
    semi join (select * from asset_seasons where is_in_service) as seasons using (asset_id, season, season_year)
),

ordered as (
    {{ in_order('in_service', 'simulated_mw', "list_has_any(steps, ['block_loads', 'transfers'])") }}
)

select
    * exclude (simulated_mw),
    if(abs(demand_mw - simulated_mw) > 1e-7, demand_mw - simulated_mw, null) as poe_order_mw
from ordered
