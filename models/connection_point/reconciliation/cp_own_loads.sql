-- Every asset's own peak before plans. A parent without a meter is the sum of its children in service at the system's
-- peak, divided by its own diversity factor, so that the coincident forecasts add up and a child that joined its
-- record late is not taken for growth.
{% set steps = ['start_mw', 'trend_offset_mw', 'growth_mw', 'energy_efficiency_mw', 'rooftop_pv_mw', 'demand_mw'] %}

with adjusted as (
    select * from {{ ref('cp_adjusted') }}
),

diversity as (
    select * from {{ ref('cp_diversity_factors') }}
),

seasons as (
    select * from {{ ref('asset_seasons') }}
),

members as (
    select * from {{ ref('cp_members') }}
),

points as (
    select
        adjusted.*,
        seasons.is_in_service,
        diversity.diversity_factor
    from adjusted
    inner join diversity using (asset_id, season)
    inner join seasons using (asset_id, season, season_year)
),

at_system_peak as (
    select
        members.group_id as asset_id,
        points.region_id,
        points.scenario,
        points.season,
        points.season_year,
        points.poe,
        {%- for step in steps %}
            sum(points.{{ step }} * points.diversity_factor) as {{ step }},
        {%- endfor %}
        points.is_in_service,
        sum(points.demand_mw) as sum_of_peaks_mw
    from points
    inner join members using (asset_id)
    where members.group_kind = 'parent' and points.is_in_service
    group by all
),

parents as (
    select
        at_system_peak.*,
        -- a parent's peak cannot pass the sum of its children's
        least(greatest(
            diversity.diversity_factor, at_system_peak.demand_mw / nullif(at_system_peak.sum_of_peaks_mw, 0), 0.01
        ), 1) as diversity_factor
    from at_system_peak
    inner join diversity using (asset_id, season)
)

select * from points
union all by name
select
    {%- for step in steps %}
        {{ step }} / diversity_factor as {{ step }},
    {%- endfor %}
    * exclude (sum_of_peaks_mw, {{ steps | join(', ') }})
from parents
