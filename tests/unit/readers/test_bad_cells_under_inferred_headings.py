import pytest
from helpers import read

from gridpeak.errors import InputError


def rows(first):
    return "".join(f"2024-01-13 0{hour}:00,{first if hour == 1 else 10},4\n" for hour in range(1, 6))


def test_a_bad_cell_is_named_in_place_of_the_header():
    with pytest.raises(InputError, match=r"row 2: .*'about 10' is not a number"):
        read("demand", "Timestamp,MW,MVAr\n" + rows("about 10"))


def test_a_typographic_minus_is_a_minus():
    landed, _ = read("demand", "Timestamp,MW,MVAr\n" + rows("\N{MINUS SIGN}10"))
    assert landed["demand_mw"].iloc[0] == -10


def test_an_asset_with_a_bad_cell_is_not_dropped_from_beside_another():
    with pytest.raises(InputError, match=r"row 2: .*'about 10' is not a number"):
        read("demand", "Timestamp,Hakea (MW),Mulga (MW)\n" + rows("about 10"))
