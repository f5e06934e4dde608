"""Any file under any rule gives rows or a refusal that names the file, and never another exception."""

import os
import random

import pytest
from pydantic import ValidationError
from unit.readers import test_other_publishers, test_shapes
from unit.readers.saving import lines, nem12, nem12_channel, read_with

from gridpeak.contract.file_rules import FileRule
from gridpeak.contract.kinds import KINDS
from gridpeak.errors import InputError

CASES = int(os.environ.get("FUZZ_CASES", "150"))
BUREAU = test_other_publishers.BUREAU
SAMPLES = {
    "demand": [
        *test_shapes.NEEDS_NO_RULE.values(),
        *test_shapes.NEEDS_A_RULE.values(),
        lines(",A,,B,", "Time,MW,MVAr,kW,MVAr", "2023-07-13 12:00,10,2,20,3", "2023-07-13 12:30,10,2,20,3"),
        lines("Site,Time,Value,UOM,Quality", *(f"A,2023-07-13 12:{n * n:02}:07,{n},kWh,Good" for n in range(7))),
        lines("Hour Ending,COAST,EAST,NORTH,WEST", "11/01/2020 02:00,1,2,3,4", "11/01/2020 02:00 DST,1,2,3,4"),
        lines("Date,Time,MW,MVA", "2025-07-01,00:00:00,12,13", "2025-07-01,00:30:00,12,13"),
        lines("Time (CET/CEST),Actual Total Load [MW] - AT", "25.10.2020 02:00 - 25.10.2020 03:00,1"),
        nem12(
            nem12_channel("E1", {20240101: [1] * 48 + ["V"]}),
            lines("400,1,48,A,,"),
            nem12_channel("B1", {20240101: [1] * 48}),
        ),
    ],
    "weather": [
        *test_other_publishers.DAILY.values(),
        test_other_publishers.OPEN_METEO
        + lines("time,temperature_2m (°C),shortwave_radiation (W/m²)", "2023-01-13T04:00,30,8"),
        test_other_publishers.NASA + lines("-END HEADER-", "YEAR,MO,DY,HR,T2M", "2023,1,13,0,20", "2023,1,13,1,21"),
        lines("STATION,DATE,WND,TMP", '1,2023-01-13T04:00:00,"050,1,N,0050,1","+0045,1"'),
        lines(f"{BUREAU},Air Temperature in degrees C,Quality,#", "hm,099003,2023,01,13,14,00,4.5,Y,#"),
    ],
    "pv_generation": [
        lines(
            "I,ROOFTOP,ACTUAL,2,INTERVAL_DATETIME,REGIONID,POWER,QI,TYPE",
            "D,ROOFTOP,ACTUAL,2,2019/01/01 12:00:00,SA1,1,1,DAILY",
            "C,END OF REPORT",
        )
    ],
    "system_forecast": [lines("region_id,season,season_year,poe,demand_mw", "NSW1,Summer,2026-27,10,14000")],
    "customers": [lines("asset_id,year,month,customer_class,customers", 'A,2023,2,residential,"12,450"')],
}
CELLS = ["", " ", "0", "-1", "1e999", "9" * 30, "24:00", "99:99", "2023-02-30", "0001-01-01", "9999-12-31", "MW", "kWh"]
CELLS += [
    "MVAr",
    "Time",
    "N/A",
    '"',
    "\x00",
    "é",
    "٣",
    "1.5",
    "1,5",
    "49",
    "2023",
    "UTC",
    "{file}",
    "a - b",
    "10:00-",
    "DST",
]


def mangled(text, draw):
    rows = [row.split(",") for row in text.splitlines()]
    for _ in range(draw.choice([0, 1, 1, 2, 4])):
        row = rows[min(int(draw.expovariate(0.6)), len(rows) - 1)]
        at = draw.randrange(min(len(row), 8)) if row else 0
        match draw.randrange(7):
            case 0:
                rows = [[*one[:at], *one[at + 1 :]] for one in rows]
            case 1:
                rows = rows[:1] + [
                    [*one[:at], cell, *one[at + 1 :]] for cell in [draw.choice(CELLS)] for one in rows[1:]
                ]
            case 2:
                rows = rows[: draw.randint(1, 3)]
            case 3:
                rows.insert(draw.randint(0, 2), list(row))
            case 4:
                row[at : at + 1] = []
            case _:
                row[at : at + 1] = [draw.choice(CELLS)]
    return lines(*map(draw.choice(",,,,;\t").join, rows))


def any_rule(kind, text, draw):
    names = [column.name for column in KINDS[kind].columns]
    labels = [*",".join(text.splitlines()[:2]).split(",")[:8], "1", "2", "3"]
    keys = {
        "columns": lambda: {
            name: draw.choices(labels, k=draw.choice([1, 1, 1, 2, 3])) for name in draw.sample(names[:5], 2)
        },
        "wide": lambda: draw.choice(names),
        "skip": lambda: draw.choice(labels),
        "units": lambda: {draw.choice(names): draw.choice(["kW", "kWh", "F", "kVA", "kvarh"])},
        "fixed": lambda: {draw.choice(names): draw.choice(CELLS)},
        "file_name": lambda: draw.choice(["{%s}", "*{%s}*", "{%s}_*"]) % draw.choice(names),
        "select": lambda: {draw.choice(labels): draw.choice(labels)},
        "rename": lambda: {"A": draw.choice(CELLS)},
        "stamps": lambda: draw.choice(["start", "end"]),
        "interval_minutes": lambda: draw.choice([5, 30, 60]),
        "time_zone": lambda: draw.choice(["UTC", "Australia/Sydney", "America/Chicago"]),
        "date_order": lambda: draw.choice(["day_first", "month_first", "year_first"]),
        "decimal_mark": lambda: draw.choice(["point", "comma"]),
        "missing": lambda: draw.choice(CELLS),
        "power_factor": lambda: 0.9,
        "cumulative": lambda: draw.random() < 0.7,
    }
    rule = {key: keys[key]() for key in draw.sample(sorted(keys), draw.choice([0, 0, 1, 2, 3]))}
    if draw.random() < 0.3:
        rule["columns"] = {name: draw.choice(labels) for name in draw.choice(KINDS[kind].layouts)}
    return rule


@pytest.mark.parametrize("kind", SAMPLES)
def test_any_file_and_rule_give_rows_or_a_clear_refusal(kind):
    outcomes = set()
    for seed in range(CASES):
        draw = random.Random(seed)
        text = mangled(draw.choice(SAMPLES[kind]), draw)
        rule = any_rule(kind, text, draw)
        try:
            FileRule(match=kind, **rule)
        except ValidationError:
            continue
        try:
            rows, _ = read_with(kind, text, **rule)
            assert len(rows) <= 10 * len(text), (seed, text, rule)
            outcomes.add("rows")
        except InputError as refusal:
            assert str(refusal).startswith(f"inputs/{kind}/file.csv"), (seed, text, rule)
            outcomes.add("refusal")
    assert outcomes == {"rows", "refusal"}
