-- The cases' scores at each POE, in total and broken down. A null key is all its values together.
-- A total over seasons leaves out any season that a method does not forecast, so that the methods can be compared.
with backtest_cases as (
    select * from {{ ref('backtest_cases') }}
),

cases as (
    select
        *,
        greatest(quantile * (actual_mw - demand_mw), (1 - quantile) * (demand_mw - actual_mw)) as loss_mw,
        greatest(quantile * (actual_mw - repeated_mw), (1 - quantile) * (repeated_mw - actual_mw)) as repeated_loss_mw,
        (demand_mw - actual_mw) / peak_mw as error
    from backtest_cases
)

select
    method,
    extreme,
    case when breakdown like '%season%' then cases.season end as season,
    case when breakdown like '%horizon%' then cases.horizon_years end as horizon_years,
    case when breakdown = 'asset' then cases.asset_id end as asset_id,
    poe,
    count(*) as cases,
    count(distinct cases.season || season_year) as seasons_seen,
    sum(loss_mw) / sum(peak_mw) as pinball_loss,
    sum(loss_mw) filter (repeated_mw is not null) as compared_loss_mw,
    sum(repeated_loss_mw) as repeated_loss_mw,
    median(abs(error)) as median_error,
    median(error) as bias,
    count(*) filter (if(extreme = 'max', actual_mw > demand_mw, actual_mw < demand_mw)) as exceedances
from cases
cross join (select unnest(['total', 'season', 'horizon', 'season and horizon', 'asset']) as breakdown) as breakdowns
where is_in_every_method or breakdown like '%season%'
group by all
