-- What each forecast assumed. A sum carries what its members did, and says what it leaves out.
with own as (
    select * from {{ ref('hh_own_assumptions') }}
),

forecast_members as (
    select * from {{ ref('forecast_members') }}
),

hh_status as (
    select * from {{ ref('hh_status') }}
),

pv_capacity_records as (
    select * from {{ ref('pv_capacity_records') }}
),

customer_adjustments as (
    select * from {{ ref('stg_customer_adjustments') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

members as (
    select
        members.*,
        whole.season,
        part.status as member_status
    from forecast_members as members
    inner join hh_status as whole using (asset_id)
    inner join hh_status as part on members.member_id = part.asset_id and whole.season = part.season
    where whole.status = 'forecast'
)

select
    members.asset_id,
    members.season,
    own.topic,
    if(count(*) = max(sizes.members), '', format('At {} of its {} parts: ', count(*), max(sizes.members)))
    || own.detail as detail
from members
inner join own on members.member_id = own.asset_id and members.season = own.season
inner join (
    select
        asset_id,
        season,
        count(*) as members
    from members
    where has_history and member_status = 'forecast'
    group by all
) as sizes on members.asset_id = sizes.asset_id and members.season = sizes.season
group by members.asset_id, members.season, own.topic, own.detail
union all
select
    asset_id,
    season,
    'incomplete' as topic,
    'It leaves out what is not forecast: ' || string_agg(member_id, ', ' order by member_id) || '.' as detail
from members
where has_history and member_status = 'not_forecast'
group by asset_id, season
union all
select
    asset_id,
    season,
    'history' as topic,
    'No history: the forecast is its planned load alone.' as detail
from members
where asset_id = member_id and not has_history
union all
select distinct
    asset_id,
    season,
    'rooftop_pv' as topic,
    'Its own PV capacity is not in its forecast, which has only its children''s.' as detail
from members
semi join pv_capacity_records using (asset_id)
where asset_id != member_id
union all
select distinct
    asset_id,
    status.season,
    'override' as topic,
    format(
        '{:+g} {} customers from {}: {}.',
        given.change,
        given.customer_class,
        strftime(given.month, '%Y-%m'),
        rtrim(given.reason, '.')
    ) as detail
from customer_adjustments as given
inner join hh_status as status using (asset_id)
where status.status = 'forecast' and given.month > (select month from forecast_months where months_ahead = 0)
