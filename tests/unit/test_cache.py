import pytest

from gridpeak.execution.cache import open_cache
from gridpeak.storage.hashing import value_sha256


@pytest.fixture
def squares(tmp_path):
    """One pass over some numbers, which says which of them it had to work out."""

    def one_pass(*numbers):
        computed = []
        with open_cache(tmp_path) as cache:
            for n in numbers:
                assert cache.get_or_compute(lambda n=n: computed.append(n) or n * n, n) == n * n
        return computed

    return one_pass


def test_only_what_is_new_is_computed_and_what_a_pass_leaves_unused_is_dropped(squares):
    assert [squares(1, 2, 2), squares(2, 3), squares(1, 2, 3)] == [[1, 2], [3], [1]]


def test_a_pass_that_fails_loses_nothing(squares):
    squares(1, 2)
    with pytest.raises(TypeError):
        squares(1, 3, "not a number")
    assert squares(1, 2, 3) == []


def test_damage_that_would_read_as_another_number_is_noticed(squares, tmp_path):
    squares(7)
    [file] = tmp_path.glob("*.pickle")
    file.write_bytes(file.read_bytes().replace(bytes([49]), bytes([50])))
    assert squares(7) == [7]


def test_equal_values_are_known_as_one_however_they_were_made():
    assert list({0, 8}) != list({8, 0})
    shared = [1.5]
    assert value_sha256([{0, 8}, shared, shared]) == value_sha256([{8, 0}, [1.5], [1.5]])
    assert value_sha256({0, 8}) != value_sha256({0, 9})


def test_files_that_windows_will_not_replace_or_delete_do_not_fail_a_run(tmp_path, monkeypatch):
    def refuse(*paths, **_):
        if paths[-1].suffix == ".pickle":
            raise PermissionError("The file is being used by another process")

    with open_cache(tmp_path) as cache:
        cache.put(1, "used again")
        cache.put(2, "not used again")
    monkeypatch.setattr(type(tmp_path), "replace", refuse)
    monkeypatch.setattr(type(tmp_path), "unlink", refuse)
    with open_cache(tmp_path) as cache:
        cache.put(1, "used again")
        with pytest.raises(PermissionError):
            cache.put(3, "used again")
        assert cache.get("used again") == 1
