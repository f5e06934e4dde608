with constraints as (
    select
        asset_id,
        max(method) filter (rating = 'normal') as headline_method,
        {%- for rating in ['normal', 'n_minus_1', 'reverse'] %}
            max(first_year) filter (rating = '{{ rating }}') as {{ rating }}_exceeded_year,
        {%- endfor %}
        -- a site with one element is always beyond its N-1 rating of zero, which is no news
        min(first_year) filter (rating != 'n_minus_1' or rating_mva > 0) as constraint_year,
        min(last_year) as rated_to_year
    from {{ ref('headline_cases') }}
    left join {{ ref('asset_constraints') }} using (asset_id, rating, method, scenario, poe)
    group by all
),

reversals as (
    select
        asset_id,
        first_year as reverse_flow_year
    from {{ ref('reverse_flow') }}
    inner join {{ ref('headline_cases') }} using (asset_id, method, scenario, poe)
    where rating = 'reverse'
),

depths as (
    select
        asset_id,
        max(depth)::integer as depth
    from {{ ref('asset_lineage') }}
    group by all
)

select
    asset_id,
    assets.asset_type,
    assets.parent_id,
    depths.depth,
    assets.region_id,
    assets.latitude,
    assets.longitude,
    assets.load_type,
    assets.role,
    assets.commissioned_on,
    assets.retired_on,
    spans.first_day as metered_from,
    spans.last_day as metered_to,
    asset_id in (select asset_id from {{ ref('confidential_assets') }}) as is_confidential,
    constraints.* exclude (asset_id),
    reversals.reverse_flow_year,
    review.review_rank
from {{ ref('assets') }} as assets
inner join depths using (asset_id)
left join {{ ref('service_spans') }} as spans using (asset_id)
left join constraints using (asset_id)
left join reversals using (asset_id)
left join {{ ref('asset_review') }} as review using (asset_id)
order by asset_id
