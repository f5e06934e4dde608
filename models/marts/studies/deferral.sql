-- The relief that would keep an asset within its rating, and what a year's wait for the upgrade is worth.
with relief_days as (
    select * from {{ ref('relief_days') }}
),

margins as (
    select * from {{ ref('rating_margins') }}
),

energy_at_risk as (
    select * from {{ ref('energy_at_risk') }}
),

costs as (
    select * from {{ ref('stg_upgrade_costs') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

-- A year that is beyond a rating both ways is given for its load, which is what goes unserved.
days as (
    select *
    from relief_days
    qualify extreme = min(extreme) over (partition by asset_id, scenario, season_year)
),

reliefs as (
    select
        asset_id,
        scenario,
        season_year,
        {%- for column in ['rating', 'poe', 'season', 'rating_mva'] %}
            first({{ column }} order by relief_mw desc, season asc) as {{ column }},
        {%- endfor %}
        max(relief_mw) as relief_mw,
        list_sort(list_distinct(flatten(list(half_hours)))) as half_hours,
        bool_and(can_recover) as can_battery_recover,
        max(battery_mwh) as battery_mwh
    from days
    group by all
),

-- Each season counts the time beyond its lower rating, whether or not the POE reaches it.
exposure as (
    select
        asset_id,
        scenario,
        season_year,
        sum(if(
            reliefs.rating = 'reverse', hours_above_reverse,
            greatest(hours_above_normal, if(firm.rating is null, null, hours_above_n_minus_1))
        )) as relief_hours,
        sum(if(
            reliefs.rating = 'reverse', energy_above_reverse_mwh,
            greatest(energy_above_normal_mwh, if(firm.rating is null, null, energy_above_n_minus_1_mwh))
        )) as relief_mwh,
        sum(expected_unserved_mwh) as expected_unserved_mwh,
        sum(expected_cost) as expected_cost
    from (select * from energy_at_risk where season != 'year') as risks
    left join (select * from margins where rating = 'n_minus_1') as firm
        using (asset_id, scenario, season, season_year)
    left join reliefs using (asset_id, scenario, season_year)
    group by all
),

weighed as (
    select
        *,
        round(exposure.expected_cost, 2) >= costs.annualised_cost and exposure.expected_cost > 0 as is_justified,
        costs.annualised_cost / (1 + costs.discount_rate) as deferral_value
    from reliefs
    full join exposure using (asset_id, scenario, season_year)
    left join costs using (asset_id)
)

select
    asset_id,
    scenario,
    season_year::integer as season_year,
    rating,
    poe,
    season,
    rating_mva,
    coalesce(relief_mw, 0) as relief_mw,
    round(relief_hours, 3) as relief_hours,
    round(relief_mwh, 4) as relief_mwh,
    {{ times_of_day('half_hours') }} as times_of_day,
    if(can_battery_recover, relief_mw, null) as battery_mw,
    if(can_battery_recover, battery_mwh, null) as battery_mwh,
    can_battery_recover,
    round(expected_unserved_mwh, 6) as expected_unserved_mwh,
    round(expected_cost, 2) as expected_cost,
    capital_cost,
    round(annualised_cost, 2) as annualised_cost,
    round(deferral_value, 2) as deferral_value,
    round(deferral_value / relief_mw, 2) as deferral_value_per_mw,
    (min(season_year) filter (is_justified) over (partition by asset_id, scenario))::integer as justified_year,
    regions.currency
from weighed
inner join assets using (asset_id)
inner join regions using (region_id)
where relief_mw is not null or is_justified
order by all
