-- The first of the five rules of AEMO 2016 §2.8 that applies, and the seasons that it averages.
with cp_seasonal_power_factors as (
    select * from {{ ref('cp_seasonal_power_factors') }}
),

seasons as (
    select
        *,
        row_number() over (partition by asset_id, season order by season_year desc) as age
    from cp_seasonal_power_factors
),

spreads as (
    select
        asset_id,
        season,
        count(*) as years,
        round(max(power_factor) filter (age <= 2) - min(power_factor) filter (age <= 2), 9) as two_year_spread,
        round(max(power_factor) - min(power_factor), 9) as spread,
        round(abs(arg_min(power_factor, age) - avg(power_factor)), 9) as latest_from_mean
    from seasons
    group by all
),

rules as (
    select
        asset_id,
        season,
        case
            when years >= 2 and two_year_spread <= 0.03 then { 'rule': 'two_year_mean', 'years': 2 }
            when years = 3 and spread <= 0.07 then { 'rule': 'three_year_mean', 'years': 3 }
            when years >= 2 and latest_from_mean <= 0.1 then { 'rule': 'long_term_mean', 'years': years }
            when years = 1 then { 'rule': 'only_year', 'years': 1 }
            else { 'rule': 'latest_year', 'years': 1 }
        end as chosen
    from spreads
)

select
    asset_id,
    season,
    rules.chosen['rule'] as rule,
    avg(seasons.power_factor) as power_factor,
    case
        when sum(seasons.leading_half_hours) > sum(seasons.reactive_half_hours) / 2 then 'leading'
        when sum(seasons.reactive_half_hours) > 0 then 'lagging'
    end as sense
from seasons
inner join rules using (asset_id, season)
where seasons.age <= rules.chosen['years']
group by all
