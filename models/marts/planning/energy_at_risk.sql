-- Energy above the normal rating is always lost, and that above the N-1 rating only while an element is out.
with exposure as (
    select * from {{ ref('risk_exposure') }}
),

rates as (
    select * from {{ ref('stg_outage_rates') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

simulations as (
    select * from {{ ref('simulations') }}
),

periods as (
    select * from exposure
    where threshold != 'year_peak'
    union all
    select * replace ('year' as season) from exposure
    where threshold != 'season_peak'
    qualify count(distinct exposure.season) over (partition by asset_id, scenario, season_year, threshold) = 4
),

totals as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        round(sum(hours) filter (threshold in ('season_peak', 'year_peak')), 3) as hours_near_peak,
        {%- for rating in ['normal', 'n_minus_1', 'reverse'] %}
            round(sum(hours) filter (threshold = '{{ rating }}'), 3) as hours_above_{{ rating }},
            round(sum(energy_mwh) filter (threshold = '{{ rating }}'), 4) as energy_above_{{ rating }}_mwh,
        {%- endfor %}
        round(sum(hours) filter (threshold = 'zero'), 3) as hours_of_reverse_flow
    from periods
    group by all
)

select
    totals.*,
    round(
        rates.unavailability * coalesce(totals.energy_above_n_minus_1_mwh, totals.energy_above_normal_mwh)
        + (1 - rates.unavailability) * coalesce(totals.energy_above_normal_mwh, 0), 6
    ) as expected_unserved_mwh,
    if(regions.currency = 'AUD', round(expected_unserved_mwh * rates.value_of_reliability_per_mwh, 2), null)
        as expected_cost_aud,
    round(expected_unserved_mwh * rates.value_of_reliability_per_mwh, 2) as expected_cost,
    regions.currency,
    simulations.method as simulation
from totals
inner join simulations using (asset_id)
inner join assets using (asset_id)
inner join regions using (region_id)
left join rates using (asset_id)
order by all
