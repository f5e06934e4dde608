-- How far each decision would move the year's peak, in the years that the review looks at, and the year in which the
-- asset would then first exceed a rating.
-- A peak moves materially by planning.review_share. Where it is very uncertain anyway, the move must also be half the
-- way to its POE10, up to three times that share. A constraint year moves materially if it comes, goes, or moves by two
-- years, and the decision is worth a hundredth of the peak.
with finding_decisions as (
    select * from {{ ref('finding_decisions') }}
),

choice_decisions as (
    select * from {{ ref('choice_decisions') }}
),

peaks as (
    select * from {{ ref('headline_peaks') }}
),

margins as (
    select * from {{ ref('rating_margins') }}
),

effects as (
    select * from finding_decisions
    union all by name
    select * from choice_decisions
),

decisions as (
    select
        asset_id,
        decision,
        min(override) as override,
        min(value) as value,
        min(situation) as situation,
        min(remedy) as remedy
    from effects
    where effect_mw is not null
    group by all
),

tightest as (
    select
        asset_id,
        season,
        season_year,
        min(margin_mw) filter (extreme = 'max') as margin_mw,
        bool_or(extreme = 'min' and margin_mw < 0) as is_beyond_reverse
    from margins
    where scenario = 'central'
    group by all
),

years as (
    select
        asset_id,
        decision,
        season_year,
        peaks.years_ahead between 1 and {{ setting('planning.review_years') }} as is_reviewed,
        greatest(abs(peaks.year_peak_mw), 0.01) as size_mw,
        least(
            greatest((peaks.severe_peak_mw - peaks.year_peak_mw) / 2, {{ setting('planning.review_share') }} * size_mw),
            3 * {{ setting('planning.review_share') }} * size_mw
        ) as material_mw,
        round(max(peaks.demand_mw + coalesce(effects.effect_mw, 0)) - peaks.year_peak_mw, 4) as effect_mw,
        bool_or(tightest.margin_mw < 0 or tightest.is_beyond_reverse) as is_beyond,
        bool_or(tightest.margin_mw < coalesce(effects.effect_mw, 0) or tightest.is_beyond_reverse) as would_be_beyond
    from decisions
    inner join peaks using (asset_id)
    left join effects using (asset_id, decision, season, season_year)
    left join tightest using (asset_id, season, season_year)
    group by asset_id, decision, season_year, peaks.years_ahead, peaks.year_peak_mw, peaks.severe_peak_mw
),

largest as (
    select
        asset_id,
        decision,
        season_year,
        effect_mw,
        round(effect_mw / size_mw, 4) as effect_share,
        abs(effect_mw) >= material_mw and effect_mw != 0 as moves_peak,
        min(season_year) filter (is_beyond) over (partition by asset_id, decision) as constraint_year,
        min(season_year) filter (would_be_beyond) over (partition by asset_id, decision) as constraint_year_after
    from years
    qualify row_number() over (
            partition by asset_id, decision
            order by is_reviewed desc, moves_peak desc, abs(effect_mw) desc, season_year asc
        ) = 1
)

select
    *,
    abs(effect_share) >= 0.01 and coalesce(
        abs(constraint_year_after - constraint_year) >= 2, constraint_year is distinct from constraint_year_after
    ) as moves_constraint,
    situation is not null and (moves_constraint or moves_peak) as is_material
from decisions
inner join largest using (asset_id, decision)
