-- What each asset's customers and PV had to assume, in words, for the methods that read them.
with load_growth as (
    select * from {{ ref('load_growth') }}
),

assets as (
    select * from {{ ref('assets') }}
),

pv_sources as (
    select * from {{ ref('pv_sources') }}
),

pv_pace as (
    select * from {{ ref('pv_pace') }}
),

growth as (
    select
        asset_id,
        assets.region_id,
        load_growth.basis,
        load_growth.uncounted_share,
        load_growth.pv_capacity_mw > 0 as has_pv,
        coalesce(load_growth.pv_capacity_mw, 0) > 0
        and asset_id in (select pv_sources.asset_id from pv_sources) as has_listed_pv,
        assets.region_id in (select pv_pace.region_id from pv_pace) as has_pv_outlook
    from load_growth
    inner join assets using (asset_id)
    where load_growth.scenario = 'central' and load_growth.months_ahead = 0
)

select
    asset_id,
    basis,
    has_listed_pv,
    case basis
        when 'population_only' then 'No customer counts: underlying demand grows with population.'
        when 'population' then 'No dwelling projections: customers grow with population.'
        when 'trend' then 'No dwelling projections: customers go on at their recent trend, if they show one.'
        when 'held' then 'No residential customers: customer numbers are held.'
    end as customers,
    case
        when uncounted_share between 0.1 and 0.9999 then format(
                '{:.0f}% of its demand has no customer counts, so follows population or stays.', 100 * uncounted_share
            )
    end as partial_counts,
    case
        when has_pv is not true then 'No PV capacity: any rooftop PV stays as it is in the recent demand.'
        when not has_listed_pv then 'No PV trace or sunshine: any rooftop PV stays as it is in the recent demand.'
        when not has_pv_outlook then 'No growing PV outlook: PV is taken up at the rate of the last four years.'
    end as rooftop_pv,
    case
        when has_pv and basis in ('none', 'population_only') then if(
                has_pv_outlook,
                'No customer counts: PV does not slow as roofs fill.',
                'No customer counts: after five years, the uptake of PV halves every three.'
            )
    end as pv_saturation
from growth
