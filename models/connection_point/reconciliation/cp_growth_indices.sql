-- Growth of the system forecast and of the assets' sum, from their first shared year (AEMO 2016 Table 8).
-- The sum's index is chained over the assets present in both of two years, without the load that moves between
-- assets, so that one joining or leaving does not bend it.
with yearly as (
    select
        *,
        lag(non_coincident_mw) over by_year as previous_mw,
        transfers_mw - lag(transfers_mw) over by_year as moved_mw
    from {{ ref('cp_diversified') }}
    where is_connection_point
    window by_year as (partition by asset_id, scenario, season, poe order by season_year)
),

links as (
    select
        region_id,
        scenario,
        season,
        season_year,
        poe,
        sum(non_coincident_mw - moved_mw) / nullif(sum(previous_mw), 0) as link
    from yearly
    group by all
),

chained as (
    select
        *,
        product(case when link > 0 then link else 1 end) over by_year as chain,
        row_number() over by_year as years_ahead
    from links
    window by_year as (partition by region_id, scenario, season, poe order by season_year)
)

select
    region_id,
    scenario,
    season,
    season_year,
    poe,
    chained.years_ahead,
    regional.regional_mw / first(regional.regional_mw) over by_year as regional_index,
    chained.chain / first(chained.chain) over by_year as aggregate_index
from chained
inner join {{ ref('cp_regional_forecast') }} as regional using (region_id, scenario, season, season_year, poe)
window by_year as (partition by region_id, scenario, season, poe order by season_year)
