-- What each forecast had to assume or leave out, in words.
with cp_reconciliation_factors as (
    select * from {{ ref('cp_reconciliation_factors') }}
),

cp_pv_capacity as (
    select * from {{ ref('cp_pv_capacity') }}
),

large_customer_loads as (
    select * from {{ ref('large_customer_loads') }}
),

plans as (
    select * from {{ ref('plans') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

members as (
    select * from {{ ref('metered_members') }}
),

status as (
    select * from {{ ref('cp_status') }}
),

cp_weather_models as (
    select * from {{ ref('cp_weather_models') }}
),

seasons as (
    select * from {{ ref('cp_forecast_seasons') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

pv_capacity_records as (
    select * from {{ ref('pv_capacity_records') }}
),

pv_sources as (
    select * from {{ ref('pv_sources') }}
),

energy_efficiency as (
    select * from {{ ref('stg_energy_efficiency') }}
),

customer_mix as (
    select * from {{ ref('customer_mix') }}
),

assets as (
    select * from {{ ref('cp_assets') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

shares as (
    select * from {{ ref('cp_system_shares') }}
),

cp_starting_points as (
    select * from {{ ref('cp_starting_points') }}
),

choices as (
    select * from {{ ref('cp_growth_choices') }}
),

stations as (
    select * from {{ ref('cp_weather_stations') }}
),

factors as (
    select * from {{ ref('cp_power_factors') }}
),

reconciliations as (
    select
        region_id,
        season,
        list(distinct reconciliation) as kinds
    from cp_reconciliation_factors
    group by all
),

pv as (
    select
        asset_id,
        season,
        bool_and(is_in_outlook) as is_in_outlook
    from cp_pv_capacity
    where scenario = 'central' and capacity_mw > 0
    group by all
),

industrial as (
    select distinct
        asset_id,
        season
    from large_customer_loads
    where is_held
),

ends as (
    {{ plan_ends('plans') }}
),

planned as (
    select
        lineage.ancestor_id as asset_id,
        bool_or(ends.probability < 1) as is_uncertain
    from ends
    inner join lineage on ends.end_id = lineage.asset_id
    group by all
),

incomplete_parents as (
    select distinct
        members.ancestor_id as asset_id,
        status.season
    from members
    inner join status using (asset_id)
    where status.status = 'not_forecast'
),

variables as (
    select
        asset_id,
        season,
        arg_max(weather_variable, season_year) as latest
    from cp_weather_models
    group by all
),

under_way as (
    select
        region_id,
        seasons.season
    from seasons
    inner join regions using (region_id)
    where seasons.starts_on < regions.data_ends_on
),

worded as (
    select
        asset_id,
        season,
        case
            when list_contains(reconciliations.kinds, 'none')
                then 'Unreconciled: there is no system forecast for this season.'
            when list_contains(reconciliations.kinds, 'growth_only')
                then format(
                        'The assets are {:.3g}% of the system forecast, so take only its growth, '
                        || 'and block loads stay as listed.', 100 * shares.share
                    )
            when list_contains(reconciliations.kinds, 'borrowed')
                then 'Years or POEs that the system forecast lacks take their neighbours'' factors.'
        end as reconciliation,
        case
            when assets.role = 'sum_of_children' and asset_id in (select asset_id from pv_capacity_records)
                then 'Its own PV capacity is not in its forecast, which has only its children''s.'
            when pv.asset_id is null then 'No rooftop PV adjustment: there is no PV capacity.'
            when asset_id not in (select asset_id from pv_sources)
                then 'No rooftop PV adjustment: there is no PV trace, irradiance or solar exposure.'
            when pv.is_in_outlook is null then 'PV capacity is held at its last value: there is no PV forecast.'
            when not pv.is_in_outlook then 'PV capacity is held after the PV forecast ends.'
        end as rooftop_pv,
        case
            when region_id not in (select region_id from energy_efficiency)
                then 'No energy efficiency adjustment: none is supplied.'
            when asset_id not in (select asset_id from customer_mix)
                then 'It has no customer numbers, so takes energy efficiency by its demand.'
        end as energy_efficiency,
        case
            when planned.asset_id is null then 'No block loads or transfers are supplied.'
            when planned.is_uncertain then 'Planned loads count in full, whatever their probability.'
        end as load_changes,
        case when industrial.asset_id is not null then 'Industrial load is held at its latest level.' end
            as industrial_loads,
        case
            when incomplete_parents.asset_id is not null then 'Too low: a child in service could not be forecast.'
            when assets.role = 'sum_of_children' then 'Summed from its children''s forecasts.'
            when starts.start_basis = 'planned' then 'It has no history, so its forecast is its planned load.'
            when starts.start_basis = 'scaled_from_peers'
                then 'Too new to normalise: scaled from other assets by its latest days.'
            when starts.start_year < assets.first_forecast_year - 1
                then 'Its latest season could not be normalised, so it starts from an earlier one.'
        end as starting_point,
        case when under_way.season is not null then 'Its first season is under way, and that demand is not used.' end
            as first_season,
        case
            when starts.start_basis = 'planned' or choices.growth_option in (choices.growth_basis, 'tested') then null
            when choices.growth_option != 'reviewed'
                then 'It lacks what '
                    || choices.growth_option
                    || ' growth needs, so its growth is '
                    || choices.growth_basis
                    || '.'
            when choices.review_flags is not null
                then 'The review did not accept the preferred trend, so its growth is ' || choices.growth_basis || '.'
        end as growth,
        case
            when options.weather_variable not in (variables.latest, 'best_fit')
                then 'It lacks enough days of '
                    || options.weather_variable
                    || ', so uses maximum and minimum temperature.'
            when not stations.is_suitable then 'No weather station is both operating and complete; gaps are imputed.'
            when stations.weather_years < {{ setting('weather.years') }}
                then 'Its station has only ' || stations.weather_years || ' seasons of weather to simulate.'
        end as weather,
        case
            when factors.source is null then 'No MVAr or MVA: no power factor is measured or registered.'
            when factors.source = 'register' then 'The power factor is the register''s: the demand has no MVAr or MVA.'
            when factors.source = 'apparent_mva' then 'The power factor is from MVA, which cannot show if it leads.'
        end as power_factor
    from status
    inner join assets using (asset_id, season)
    inner join reconciliations using (region_id, season)
    inner join options using (asset_id, season)
    left join shares using (region_id, season)
    left join variables using (asset_id, season)
    left join under_way using (region_id, season)
    left join planned using (asset_id)
    left join pv using (asset_id, season)
    left join industrial using (asset_id, season)
    left join incomplete_parents using (asset_id, season)
    left join (select * from cp_starting_points where poe = 50) as starts using (asset_id, season)
    left join choices using (asset_id, season)
    left join stations using (asset_id, region_id, season)
    left join factors using (asset_id, season)
    where status.status = 'forecast'
)

select *
from worded
unpivot (detail for topic in (
    reconciliation, rooftop_pv, energy_efficiency, load_changes, industrial_loads,
    starting_point, first_season, growth, weather, power_factor
))
