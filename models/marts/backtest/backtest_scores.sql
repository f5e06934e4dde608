select
    method,
    extreme,
    season,
    horizon_years,
    asset_id,
    max(cases)::integer as cases,
    max(seasons_seen)::integer as seasons_seen,
    round(avg(pinball_loss), 5) as pinball_loss,
    round(max(median_error) filter (poe = 50), 5) as median_error,
    round(max(bias) filter (poe = 50), 5) as bias,
    round(1 - sum(compared_loss_mw) / nullif(sum(repeated_loss_mw), 0), 4) as skill
from {{ ref('backtest_tallies') }}
group by all
order by all nulls first
