"""Draws the layers of the dbt project. Each arrow stands for refs that the models really make."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

WIDTH, HEIGHT, ACROSS, DOWN = 170, 52, 205, 84
LAYERS = {  # column, row, and what it holds
    "staging": (1.5, 0, "your inputs"),
    "preparation": (1, 1, "the past, cleaned"),
    "drivers": (1, 2, "plans and outlooks"),
    "connection_point": (0, 3, "AEMO 2016"),
    "calibrated": (1, 3, "recommended"),
    "half_hourly": (2, 3, "AusNet 2025"),
    "forecast": (1, 4, "the methods together"),
    "planning": (0, 5, "ratings and risk"),
    "controls": (1, 5, "review and usage"),
    "predispatch": (3, 3, "the next hour"),
    "marts": (1.5, 6, "what you query"),
}
ARROWS = {
    "staging": ["preparation", "predispatch"],
    "preparation": ["drivers"],
    "drivers": ["connection_point", "calibrated", "half_hourly"],
    "connection_point": ["calibrated", "forecast"],
    "calibrated": ["forecast"],
    "half_hourly": ["forecast"],
    "forecast": ["planning", "controls"],
    "planning": ["controls", "marts"],
    "controls": ["marts"],
    "predispatch": ["marts"],
}


def lineage_svg(root: Path) -> str:
    files = [*root.glob("models/**/*.sql"), *root.glob("python_models/**/*.py")]
    layer_of = {file.stem: file.relative_to(root).parts[1] for file in files}
    refs = {
        (layer_of.get(name), layer_of[file.stem])
        for file in files
        for name in re.findall(r"""ref\(['"](\w+)['"]\)""", file.read_text("utf-8"))
    }
    arrows = [(source, target) for source, targets in ARROWS.items() for target in targets]
    if untrue := set(arrows) - refs:
        raise SystemExit(f"No model makes the refs that these arrows show: {sorted(untrue)}")
    size = f'viewBox="-10 -10 {3 * ACROSS + WIDTH + 20} {6 * DOWN + HEIGHT + 20}" width="{3 * ACROSS + WIDTH + 20}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" text-anchor="middle">',
            '<rect x="-10" y="-10" width="100%" height="100%" fill="white"/>',
            '<marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto">',
            '<path d="M0 0L8 4L0 8z" fill="#567"/></marker>',
            *(_arrow(*ends) for ends in arrows),
            *_boxes(Counter(layer_of.values())),
            "</svg>\n",
        ]
    )


def _corner(layer: str) -> tuple[float, float]:
    return LAYERS[layer][0] * ACROSS, LAYERS[layer][1] * DOWN


def _arrow(source: str, target: str) -> str:
    (x, y), (to_x, to_y) = _corner(source), _corner(target)
    if y == to_y:
        path = f"M{x + WIDTH:g} {y + HEIGHT / 2:g}H{to_x:g}"
    else:
        path = f"M{x + WIDTH / 2:g} {y + HEIGHT:g}L{to_x + WIDTH / 2 + (x - to_x) / 6:g} {to_y:g}"
    return f'<path d="{path}" stroke="#567" marker-end="url(#tip)"/>'


def _boxes(models: Counter[str]) -> Iterator[str]:
    for layer, (_, _, holds) in LAYERS.items():
        yield '<g transform="translate({:g} {:g})">'.format(*_corner(layer))
        yield f'<rect width="{WIDTH}" height="{HEIGHT}" rx="6" fill="#eef3f8" stroke="#567"/>'
        yield f'<text x="{WIDTH // 2}" y="22" font-size="14" font-weight="bold">{layer}</text>'
        yield f'<text x="{WIDTH // 2}" y="40" font-size="11">{holds} ({models[layer]})</text></g>'
