with headline_cases as (
    select * from {{ ref('headline_cases') }}
),

asset_constraints as (
    select * from {{ ref('asset_constraints') }}
),

reverse_flow as (
    select * from {{ ref('reverse_flow') }}
),

asset_lineage as (
    select * from {{ ref('asset_lineage') }}
),

confidential_assets as (
    select * from {{ ref('confidential_assets') }}
),

assets as (
    select * from {{ ref('assets') }}
),

spans as (
    select * from {{ ref('service_spans') }}
),

review as (
    select * from {{ ref('asset_review') }}
),

peaks as (
    select * from {{ ref('headline_peaks') }}
),

sign_offs as (
    select * from {{ ref('sign_offs') }}
),

signed as (
    select
        asset_id,
        arg_max(reason, override_id) as sign_off_reason
    from sign_offs
    where status = 'applied'
    group by all
),

to_sign as (
    select
        asset_id,
        string_agg(format('{}={:.2f}', season_year, year_peak_mw), ' ' order by season_year) as sign_off_value
    from (select distinct asset_id, season_year, year_peak_mw from peaks where is_whole_year) as years -- noqa: LT09
    group by all
),

constraints as (
    select
        asset_id,
        max(method) filter (rating = 'normal') as headline_method,
        {%- for rating in ['normal', 'n_minus_1', 'reverse'] %}
            max(first_year) filter (rating = '{{ rating }}') as {{ rating }}_exceeded_year,
        {%- endfor %}
        -- a site with one element is always beyond its N-1 rating of zero, which is no news
        min(first_year) filter (rating != 'n_minus_1' or rating_mva > 0) as constraint_year,
        min(last_year) as rated_to_year
    from headline_cases
    left join asset_constraints using (asset_id, rating, method, scenario, poe)
    group by all
),

reversals as (
    select
        asset_id,
        first_year as reverse_flow_year
    from reverse_flow
    inner join headline_cases using (asset_id, method, scenario, poe)
    where rating = 'reverse'
),

depths as (
    select
        asset_id,
        max(depth)::integer as depth
    from asset_lineage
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
    asset_id in (select asset_id from confidential_assets) as is_confidential,
    constraints.* exclude (asset_id),
    reversals.reverse_flow_year,
    review.review_rank,
    signed.sign_off_reason,
    coalesce(to_sign.sign_off_value, 'no forecast') as sign_off_value
from assets
inner join depths using (asset_id)
left join spans using (asset_id)
left join constraints using (asset_id)
left join reversals using (asset_id)
left join review using (asset_id)
left join signed using (asset_id)
left join to_sign using (asset_id)
order by asset_id
