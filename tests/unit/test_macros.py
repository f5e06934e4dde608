from itertools import permutations

import duckdb
from jinja2 import Template

from gridpeak.project import dbt_project_dir


def test_a_mean_that_lands_on_a_tie_rounds_one_way_in_any_order():
    """These average 20.7625."""
    orders = [[*first, 23.6, 20.2, 19.9] for first in permutations([21.3, 19.7, 22.1, 20.9, 18.4])]
    exact = Template((dbt_project_dir() / "macros" / "project.sql").read_text("utf-8")).module.exact
    query = """
        select distinct round(avg({}), 3)
        from (select unnest(readings) as reading, readings from (select unnest($1) as readings)) group by readings
    """
    plain, steady = (duckdb.execute(query.format(one), [orders]).fetchall() for one in ("reading", exact("reading")))
    assert sorted(plain) == [(20.762,), (20.763,)]
    assert steady in ([(20.762,)], [(20.763,)])
