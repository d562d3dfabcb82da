"""Draws the ratios of the native back ends as a bar chart in SVG."""

from __future__ import annotations

import math
from html import escape

from .kernels import APART, Ratios

SERIES = {"c": ("C back end", "#2a6fb0"), "rust": ("Rust back end", "#d9822b")}
LEFT, TOP, WIDTH, ROW, BAR = 140, 56, 480, 28, 10


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return (
        f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" height="{height:.0f}" fill="{colour}"/>'
    )


def draw(ratios: Ratios) -> str:
    shown = [ratio for row in ratios.values() for key, ratio in row.items() if key in SERIES]
    halves = math.ceil(2 * max(shown, default=1))
    scale = 2 * WIDTH / halves
    bottom = TOP + ROW * len(ratios)
    width, height = LEFT + WIDTH + 40, bottom + 28
    parts = [
        box(0, 0, width, height, "#ffffff"),
        text(LEFT, 20, "Run time as a multiple of plain C, all checks on (shorter is faster)"),
    ]
    for half in range(halves + 1):
        x = LEFT + scale * half / 2
        parts.append(box(x, TOP - 4, 1, bottom - TOP + 4, "#333333" if half == 2 else "#dddddd"))
        parts.append(text(x, bottom + 16, f"{half / 2:g}", "middle"))
    for place, (key, (title, colour)) in enumerate(SERIES.items()):
        parts.append(box(LEFT + 120 * place, 31, BAR, BAR, colour))
        parts.append(text(LEFT + 120 * place + 16, 40, title))
        for index, row in enumerate(ratios.values()):
            y = TOP + ROW * index + (BAR + 1) * place
            parts.append(box(LEFT, y, scale * row.get(key, 0), BAR, colour))
    for index, name in enumerate(ratios):
        parts.append(text(LEFT - 8, TOP + ROW * index + 14, name, "end"))
        if name in APART:
            parts.append(box(8, TOP + ROW * index - 4, LEFT + WIDTH - 8, 1, "#333333"))
            parts.append(text(LEFT + WIDTH - 4, TOP + ROW * index + 14, "not in the means", "end"))
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="12">'
    )
    return "\n".join([head, *parts, "</svg>\n"])
