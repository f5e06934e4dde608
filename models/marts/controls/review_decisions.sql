with decision_effects as (
    select * from {{ ref('decision_effects') }}
)

select
    asset_id,
    decision,
    override,
    value,
    situation,
    remedy,
    season_year::integer as season_year,
    effect_mw,
    effect_share,
    constraint_year::integer as constraint_year,
    constraint_year_after::integer as constraint_year_after,
    is_material
from decision_effects
order by all
