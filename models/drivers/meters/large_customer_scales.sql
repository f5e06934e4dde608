-- What multiplies each large customer's series in each future season. A supplied figure for its peak scales the whole
-- series. A customer with no meter, or one that has been off at the peak, has no scale and is taken to be flat.
with levels as (
    select * from {{ ref('large_customer_levels') }}
),

asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

stg_industrial_forecast as (
    select * from {{ ref('stg_industrial_forecast') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

given as (
    {{ for_each_scenario('stg_industrial_forecast', 'asset_id, load_id, season', 'season_year') }}
),

present_peaks as (
    select
        load_asset_id,
        load_id,
        season,
        demand_mw as present_peak_mw
    from levels
    where asset_id = load_asset_id and extreme = 'max' and basis = 'non_coincident'
),

loads as (
    select
        load_asset_id,
        load_id
    from present_peaks
    union distinct
    select
        asset_id as load_asset_id,
        load_id
    from given
),

-- Autumn and spring take the mean of summer's and winter's figures, where either is supplied.
figures as (
    select
        loads.*,
        scenarios.scenario,
        seasons.season,
        seasons.season_year,
        seasons.is_in_service,
        peaks.peak_season,
        arg_max(given.demand_mw, given.season_year) as given_mw,
        coalesce(given_mw, any_value(present.present_peak_mw), 0)
        * {{ season_weight('peaks.peak_season', 'seasons.season') }} as part_mw
    from loads
    cross join scenarios
    inner join asset_seasons as seasons on loads.load_asset_id = seasons.asset_id
    inner join (select unnest(['summer', 'winter']) as peak_season) as peaks
        on {{ season_weight('peaks.peak_season', 'seasons.season') }} > 0
    left join present_peaks as present
        on loads.load_asset_id = present.load_asset_id and loads.load_id = present.load_id
            and peaks.peak_season = present.season
    left join given
        on loads.load_asset_id = given.asset_id and loads.load_id = given.load_id
            and scenarios.scenario = given.scenario and peaks.peak_season = given.season
            and seasons.season_year >= given.season_year
    group by
        loads.load_asset_id, loads.load_id, scenarios.scenario, seasons.season, seasons.season_year,
        seasons.is_in_service, peaks.peak_season
)

select
    load_asset_id,
    load_id,
    figures.scenario,
    season,
    figures.season_year,
    figures.is_in_service,
    if(count(figures.given_mw) > 0, sum(figures.part_mw), null) as supplied_mw,
    case
        when supplied_mw is null then 1
        when any_value(present.present_peak_mw) > 0.1 * supplied_mw
            then supplied_mw / any_value(present.present_peak_mw)
    end as scale
from figures
left join present_peaks as present using (load_asset_id, load_id, season)
group by all
