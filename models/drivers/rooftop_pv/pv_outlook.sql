-- The figures of each region's PV outlook, carried back to today if they start later.
-- A late outlook is for these assets alone if its own growth leads back to about what they have, or their recent
-- additions lead on to about its first figure. Their history then comes before it. Otherwise it is for a larger area,
-- and its own growth is carried back.
with stg_pv_forecast as (
    select * from {{ ref('stg_pv_forecast') }}
),

capacity as (
    select * from {{ ref('pv_capacity') }}
),

members as (
    select * from {{ ref('forecast_members') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

given as (
    {{ for_each_scenario('stg_pv_forecast', 'region_id', 'month') }}
),

history as (
    select
        members.region_id,
        capacity.month,
        date_diff('month', capacity.month, regions.data_ends_on) as age,
        sum(capacity.capacity_mw) as capacity_mw
    from capacity
    inner join members using (asset_id)
    inner join regions using (region_id)
    where members.is_in_system and asset_id = members.member_id and age in (0, 48)
    group by all
),

today as (
    select
        region_id,
        max(month) as today,
        arg_max(capacity_mw, month) as today_mw,
        (today_mw - arg_min(capacity_mw, month)) / 48 as added_mw
    from history
    group by all
),

late as (
    select
        given.scenario,
        today.*,
        min_by(given.capacity_mw, given.month, 2) as first_mw,
        min_by(given.month, given.month, 2) as first_months,
        date_diff('month', today.today, first_months[1]) as months_late,
        first_mw[1] * pow(
            least(first_mw[1] / nullif(first_mw[2], 0), 1 + 0 * first_mw[2]),
            months_late / date_diff('month', first_months[1], first_months[2])
        ) as carried_back_mw,
        first_mw[1] <= 1.5 * (today.today_mw + today.added_mw * months_late)
        or coalesce(carried_back_mw <= 1.5 * today.today_mw, false) as is_own_area
    from today
    inner join given using (region_id)
    group by given.scenario, today.region_id, today.today, today.today_mw, today.added_mw
    having months_late > 0
)

select * from given
union all by name
select
    late.scenario,
    region_id,
    history.month,
    if(late.is_own_area, history.capacity_mw, late.carried_back_mw) as capacity_mw
from late
inner join history using (region_id)
where late.is_own_area or (history.age = 0 and late.carried_back_mw is not null)
