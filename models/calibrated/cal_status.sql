-- The calibrated method forecasts a maximum wherever the connection point method does, and a minimum wherever the
-- half-hourly one does.
with cases as (
    select
        region_id,
        extreme,
        season,
        min(cases) as cases
    from {{ ref('cal_adjustments') }}
    group by all
),

evidence as (
    select
        region_id,
        season,
        string_agg(
            format('The {}imum''s bands are ', extreme) || case
                when cases >= 100 then format('from {} of the network''s own hindcasts.', cases)
                else format('largely assumed: there are only {} hindcasts.', cases)
            end, ' ' order by extreme
        ) as detail
    from cases
    group by all
)

select
    asset_id,
    season,
    if(minima.status = 'forecast', 'forecast', coalesce(maxima.status, minima.status)) as status,
    case
        when coalesce(maxima.status, '') != 'forecast' and minima.status != 'forecast'
            then coalesce(maxima.reason, minima.reason)
        else concat_ws(
                ' ', evidence.detail, 'No maximum: ' || maxima.reason, 'No minimum: ' || minima.reason,
                'The other methods'' assumptions apply.'
            )
    end as reason
from {{ ref('hh_status') }} as minima
inner join {{ ref('assets') }} using (asset_id)
left join {{ ref('cp_status') }} as maxima using (asset_id, season)
left join evidence using (region_id, season)
