-- What each metered asset's simulation had to assume, in words.
with models as (
    select * from {{ ref('cal_models') }}
),

status as (
    select * from {{ ref('cal_status') }}
),

given as (
    select * from {{ ref('driver_assumptions') }}
),

meters as (
    select * from {{ ref('embedded_readings') }}
),

worded as (
    select
        asset_id,
        season,
        if(given.basis = 'none', 'No customer counts: growth is learnt from the history.', given.customers)
            as customers,
        given.partial_counts,
        if(
            given.has_listed_pv,
            given.rooftop_pv,
            'No PV capacity or output: a fall in demand at midday alone is taken for PV, and goes on.'
        ) as rooftop_pv,
        if(given.has_listed_pv, given.pv_saturation, null) as pv_saturation,
        case
            when models.weather_years < 10
                then 'The weather is drawn from under ten years, so the POEs are too close together.'
        end as weather_years,
        case
            when models.years < 4 then 'Under four years of demand: it has no trend of its own.'
        end as history,
        case
            when asset_id in (select asset_id from meters where meter_kind = 'generator') then format(
                    'Embedded generators run at minima, and {:.0f}% of their output is counted on at maxima.',
                    100.0 * {{ setting('calibrated.generator_firm_share') }}
                )
        end as generation
    from models
    inner join status using (asset_id, season)
    inner join given using (asset_id)
    where status.status = 'forecast'
)

select * from worded
unpivot (detail for topic in (customers, partial_counts, rooftop_pv, pv_saturation, weather_years, history, generation))
