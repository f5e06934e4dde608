-- What to add to each day's demand so that history has today's block loads and transfers (AEMO 2016 §2.2.2).
select
    changes.asset_id,
    calendar.local_date,
    sum(
        changes.change_mw
        * (changes.is_present::integer - (calendar.local_date between changes.starts_on and changes.ends_on)::integer)
    ) as restatement_mw
from {{ ref('load_changes') }} as changes
inner join {{ ref('assets') }} using (asset_id)
inner join {{ ref('calendar_days') }} as calendar using (region_id)
where changes.has_started
    and (changes.season is null or changes.season = calendar.season)
group by all
having restatement_mw != 0
