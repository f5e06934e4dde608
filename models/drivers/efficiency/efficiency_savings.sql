-- The region's saving, shared out by each asset's customers of the class that makes it (AEMO 2016 §2.6.2).
-- Demand with no customer counts is taken to have as many customers for each MW as the rest of its region.
with energy_efficiency as (
    select * from {{ ref('stg_energy_efficiency') }}
),

seasons as (
    select * from {{ ref('forecast_seasons') }}
),

loads as (
    select * from {{ ref('own_loads') }}
),

assets as (
    select * from {{ ref('assets') }}
),

past_customers as (
    select * from {{ ref('past_customers') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

supplied as (
    select
        *,
        -- A scenario's figure for one class replaces only that class, unless some figures are for all classes.
        if(bool_or(customer_class is null) over (partition by region_id), null, customer_class) as series
    from energy_efficiency
),

given as (
    {{ for_each_scenario('supplied', 'region_id, season, series', 'season_year') }}
),

savings as (
    select
        region_id,
        given.scenario,
        season,
        seasons.season_year,
        coalesce(given.customer_class, '') as saving_class,
        arg_max(given.saving_mw, given.season_year) as saving_mw
    from given
    inner join seasons using (region_id, season)
    where given.season_year <= seasons.season_year
    group by all
),

counts as (
    select
        asset_id,
        region_id,
        classes.saving_class,
        coalesce(loads.own_mw, 0) as own_mw,
        sum(if(classes.saving_class in ('', today.customer_class), today.customers, 0 * today.customers)) as customers
    from loads
    inner join assets using (asset_id)
    inner join (
        select distinct
            region_id,
            saving_class
        from savings
    ) as classes using (region_id)
    left join (select * from past_customers where months_ahead = 0) as today using (asset_id)
    group by all
),

weights as (
    select
        *,
        sum(customers) over one_saving / nullif(sum(own_mw) filter (customers is not null) over one_saving, 0)
            as customers_per_mw,
        if(customers_per_mw > 0, coalesce(customers, own_mw * customers_per_mw), own_mw) as weight
    from counts
    window one_saving as (partition by region_id, saving_class)
),

shares as (
    select
        *,
        weight / nullif(sum(weight) over (partition by region_id, saving_class), 0) as share
    from weights
)

select
    lineage.ancestor_id as asset_id,
    savings.scenario,
    savings.season,
    savings.season_year,
    round(-sum(savings.saving_mw * shares.share), 9) as energy_efficiency_mw
from shares
inner join savings using (region_id, saving_class)
inner join lineage using (asset_id)
group by all
