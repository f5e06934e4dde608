-- The method and POE at which each asset is held against each rating, when only one can be shown.
with forecasts as (
    select * from {{ ref('forecasts') }}
),

methods as (
    select
        asset_id,
        extreme,
        first(method order by method != {{ setting('planning.method') }}, method) as method
    from forecasts
    group by all
),

cases as (
    select
        methods.asset_id,
        ratings.rating,
        methods.method,
        if(ratings.rating = 'n_minus_1', {{ setting('planning.n_minus_1_poe') }}, {{ setting('planning.normal_poe') }})
            as wanted_poe
    from methods
    inner join (select unnest(['normal', 'n_minus_1', 'reverse']) as rating) as ratings
        on methods.extreme = if(ratings.rating = 'reverse', 'min', 'max')
)

select
    cases.asset_id,
    cases.rating,
    cases.method,
    'central' as scenario,
    first(levels.poe order by abs(levels.poe - cases.wanted_poe), levels.poe) as poe
from cases
cross join (select unnest({{ setting('poe_levels') }}) as poe) as levels
group by all
