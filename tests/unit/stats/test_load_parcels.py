from collections import Counter
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridpeak.stats.load_parcels import Move, Parcel, place_loads

OWN_MW = {"A": 20, "B": 10}
STARTING = [Parcel("own", asset, asset, mw) for asset, mw in OWN_MW.items()]


def placed(*moves, starting=STARTING):
    """Each move is (year, giver, gainer, MW). The result is MW by source, origin and holder."""
    plans = [Move(number, date(year, 5, 1), *move) for number, (year, *move) in enumerate(moves)]
    totals = Counter()
    for parcel in place_loads(plans, starting).parcels:
        totals[parcel.source, parcel.origin_id, parcel.holder_id] += parcel.size_mw
    return dict(totals)


def test_a_new_substation_passes_on_part_of_what_it_was_given_even_on_the_same_day():
    assert placed((2025, "P", "B", 5), (2025, "A", "P", 3), (2025, "A", "P", 12)) == {
        ("own", "A", "P"): 10,
        ("own", "A", "B"): 5,
    }


def test_a_giver_hands_over_its_own_load_and_then_what_it_has_gained():
    assert placed((2025, None, "B", 8), (2026, "B", "A", 13)) == {
        ("own", "B", "A"): 10,
        ("block", None, "A"): 3,
        ("block", None, "B"): 5,
    }


def test_a_loss_of_a_blocks_own_size_removes_that_block():
    assert placed((2025, None, "A", 8), (2028, "A", None, 8)) == {}


def test_an_industrial_loss_falls_on_the_large_customers_first():
    starting = [*STARTING, Parcel("large_customers", "A", "A", 15)]
    assert placed((2025, "A", None, 18, True), starting=starting) == {
        ("large_customers", "A", None): 15,
        ("own", "A", None): 3,
    }


def test_an_asset_without_load_of_its_own_gives_only_what_it_holds():
    moves = [Move(1, date(2025, 5, 1), "A", "P", 4), Move(2, date(2026, 5, 1), "P", "B", 9)]
    placement = place_loads(moves, STARTING)
    assert ([one.size_mw for one in placement.parcels], placement.shortfalls_mw) == ([4], {2: 5})


ASSETS = st.sampled_from(["A", "B", "P", "Q"])
SIZES = st.floats(0.5, 30)


@given(st.lists(st.tuples(st.integers(2024, 2028), st.none() | ASSETS, ASSETS, SIZES), max_size=8))
def test_transfers_neither_make_nor_lose_a_block_load(moves):
    moves = [move for move in moves if move[1] != move[2]]
    held = sum(mw for (source, _, _), mw in placed(*moves).items() if source == "block")
    assert held == pytest.approx(sum(mw for _, giver, _, mw in moves if giver is None))


@given(st.sampled_from(["A", "B"]), st.sampled_from(["P", "C"]), SIZES, st.integers(2025, 2028))
def test_a_transfer_and_its_reverse_cancel(giver, gainer, size_mw, year):
    starting = [*STARTING, Parcel("own", "C", "C", 50)]
    assert placed((2025, giver, gainer, size_mw), (year, gainer, giver, size_mw), starting=starting) == {}
