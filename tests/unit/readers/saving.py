"""Makes files as people save them, and reads them under rules."""

import io
import zipfile

import openpyxl
import pyarrow as pa
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from gridpeak.contract.conventions import Conventions
from gridpeak.contract.file_rules import FileRule, FileRules
from gridpeak.contract.kinds import KINDS
from gridpeak.ingest.readers.layouts import read_file


def read_with(kind, content, name="file.csv", conventions=None, **rule):
    """The landed rows and the findings of one file, under one rule."""
    findings, rules = [], FileRules([FileRule(match=kind, **rule)])
    data = content.encode() if isinstance(content, str) else content
    tables = list(read_file(f"inputs/{kind}/{name}", data, KINDS[kind], conventions or Conventions(), findings, rules))
    return pa.concat_tables([KINDS[kind].schema.empty_table(), *tables]).to_pandas(), findings


def zipped(members):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for name, content in members.items():
            writer.writestr(name, content)
    return archive.getvalue()


def workbook(sheets, is_1904=False, hidden=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    if is_1904:
        book.epoch = CALENDAR_MAC_1904
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def nem12_channel(suffix, days, nmi="NMI1", unit="kWh", listed=None):
    """`days` has each date's values, which may be followed by a quality flag."""
    rows = []
    for day, given in days.items():
        values, flag = (given[:-1], given[-1]) if isinstance(given[-1], str) else (given, "A")
        rows.append(f"300,{day},{','.join(map(str, values))},{flag},,,20210101000000,\n")
    return f"200,{nmi},{listed or suffix},1,{suffix},N1,M1,{unit},{1440 // len(values)},\n" + "".join(rows)


def nem12(*channels):
    return "100,NEM12,202101010000,MDP,RETAILER\n" + "".join(channels) + "900\n"


def lines(*rows):
    return "".join(f"{row}\n" for row in rows)


def readings(kind, content, *columns, name="file.csv", **rule):
    """Each landed row's values in the columns, with times as text to the minute."""
    rows, _ = read_with(kind, content, name, **rule)
    stamps = {name: rows[name].dt.strftime("%Y-%m-%d %H:%M") for name in rows.select_dtypes("datetime")}
    return rows.assign(**stamps)[list(columns)].astype(object).where(rows.notna(), None).values.tolist()


def kinds_found(kind, content, name="file.csv", **rule):
    return {finding.kind for finding in read_with(kind, content, name, **rule)[1]}
