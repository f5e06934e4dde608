"""Counts and lists, as the commands word them."""

_SHOWN = 12


def section(title: str, items: list[str]) -> list[str]:
    """Return a titled list, cut short if it is long, or no lines if it is empty."""
    more = [f"... and {len(items) - _SHOWN} more"] if len(items) > _SHOWN else []
    return [f"{title}:", *(f"  {item}" for item in items[:_SHOWN] + more)] if items else []


def count(number: int, noun: str) -> str:
    """Return a number with its noun, as '1 asset' or '1,200 assets'."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
