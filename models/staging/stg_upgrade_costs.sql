-- The annualised cost is an annuity over the upgrade's life, or the interest alone if it lasts for ever.
with costs as (
    select
        *,
        {{ setting('planning.discount_rate') }} as discount_rate
    from {{ source('inputs', 'upgrade_costs') }}
)

select
    asset_id,
    capital_cost,
    discount_rate,
    capital_cost * discount_rate / coalesce(1 - pow(1 + discount_rate, -life_years), 1) + coalesce(yearly_cost, 0)
        as annualised_cost
from costs
