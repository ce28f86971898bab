"""Capacity and demand along the ship. Hogging and positive shear are drawn upward."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullstrength.analysis.results import Collapse
from hullstrength.errors import InputError
from hullstrength.report.plotting.figures import BLACK, GREY, PALETTE, VERMILION, new_figure, spell_out
from hullstrength.report.verdict.along_ship import ShipCheck, Stations, stations_of, utilisation_by_check
from hullstrength.rules.iacs.acceptance import placed_ship
from hullstrength.rules.iacs.loads import wave_moments
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.rules.iacs.scope import rule_for
from hullstrength.section.model import Section

_BENDING, _SHEAR = ("hogging", "sagging"), ("positive", "negative")
# For each section, magnitudes by direction.
Series = Sequence[Mapping[str, float | None]]


def plot_capacity_along_ship(sections: Sequence[Section], results: Sequence[Sequence[Collapse]]) -> Figure:
    """`results` has, for each section, its collapse by each method. A `ship` adds its moments at sea."""
    figure, stations = new_figure(9, 5), stations_of(sections)
    ax = figure.add_subplot()
    colours = [colour for colour in PALETTE if colour != VERMILION]
    for colour, by_one_method in zip(colours, zip(*results, strict=True), strict=False):
        moments = [{name: getattr(r, name).ultimate_moment_kNm for name in _BENDING} for r in by_one_method]
        _draw(ax, stations, moments, f"Ultimate moment, {by_one_method[0].settings.method}", colour)
    _draw(ax, stations, [_moments_at_sea(s) for s in sections], "Still water and wave, no factors", None)
    _finish(ax, "Capacity and demand along the ship", "Moment, kNm (hogging up)")
    _label_stations(ax, stations)
    return figure


def plot_ship_check(check: ShipCheck) -> Figure:
    stations, results = stations_of(check.sections), check.results
    has_ultimate = any(_ultimate(result, "demand_kNm") for result in results)
    figure = new_figure(9, 12 if has_ultimate else 9)
    usage, moments, forces, *ultimate = figure.subplots(4 if has_ultimate else 3, sharex=True)
    _draw_utilisations(usage, stations, results)

    ships = [section.ship for section in check.sections if section.ship is not None]
    given_moments = [
        ship.still_water_kNm.at_sea.model_dump() if ship.still_water_kNm else {} for ship in ships
    ]
    given_forces = [
        s.still_water_shear_kN.at_sea.model_dump() if s.still_water_shear_kN else {} for s in ships
    ]
    for ax, directions, given in ((moments, _BENDING, given_moments), (forces, _SHEAR, given_forces)):
        _draw(
            ax, stations, [_permissible(result, directions) for result in results], "Permissible", PALETTE[0]
        )
        _draw(ax, stations, given, "In the file", None)
    _finish(moments, "Still-water moment at sea", "kNm (hogging up)")
    _finish(forces, "Still-water shear force at sea", "kN")
    for ax in ultimate:
        _draw(ax, stations, [_ultimate(r, "resistance_kNm") for r in results], "Resistance", PALETTE[0])
        _draw(ax, stations, [_ultimate(r, "demand_kNm") for r in results], "Demand", None)
        _finish(ax, "Ultimate strength at sea, with the partial factors", "kNm (hogging up)")
    _label_stations(figure.axes[-1], stations)
    return figure


def _moments_at_sea(section: Section) -> dict[str, float]:
    """Empty where the file does not give enough to find them."""
    if section.ship is None or section.ship.still_water_kNm is None:
        return {}
    ship, still = placed_ship(section, []), section.ship.still_water_kNm.at_sea
    try:
        wave = wave_moments(ship, rule_for(ship))
    except InputError:
        return {}
    return {name: getattr(still, name) + wave[name] for name in _BENDING}


def _permissible(result: RuleCheck, directions: tuple[str, str]) -> dict[str, float]:
    return {
        load.direction: max(load.value, 0.0)
        for load in result.permissible
        if load.condition == "at_sea" and load.direction in directions
    }


def _ultimate(result: RuleCheck, key: str) -> dict[str, float | None]:
    return {c.direction: getattr(c, key) for c in result.criteria if c.condition == "at sea"}


def _draw(ax: Axes, stations: Stations, series: Series, label: str, colour: str | None) -> None:
    """A capacity in its colour, or with None a demand."""
    order = np.argsort(stations.places, kind="stable")
    directions = [name for name in (*_BENDING, *_SHEAR) if any(name in values for values in series)]
    for name in directions:
        magnitudes = np.array([series[n].get(name) for n in order], dtype=float)
        ax.plot(
            np.take(stations.places, order),
            magnitudes if name in (_BENDING[0], _SHEAR[0]) else -magnitudes,
            "o-" if colour else "s--",
            color=colour or VERMILION,
            markersize=4,
            label=label if name == directions[0] else None,
        )


def _draw_utilisations(ax: Axes, stations: Stations, results: Sequence[RuleCheck]) -> None:
    order = np.argsort(stations.places, kind="stable")
    places, highest = np.take(stations.places, order), [utilisation_by_check(results[n]) for n in order]
    checks = dict.fromkeys(name for row in highest for name in row)
    values = np.array([[row.get(name, np.nan) for row in highest] for name in checks])
    top = 1.1 * max(1.0, float(values[np.isfinite(values)].max(initial=0.0)))
    for number, (name, row) in enumerate(zip(checks, values, strict=True)):
        colour, marker = PALETTE[number % len(PALETTE)], "osD^vP<>X*"[number]
        ax.plot(
            places,
            np.where(np.isinf(row), np.nan, row),
            marker=marker,
            markersize=4,
            color=colour,
            label=name,
        )
    if (failed := np.isinf(values).any(axis=0)).any():
        ax.plot(
            places[failed], np.full(failed.sum(), top), "X", color=BLACK, clip_on=False, label="no capacity"
        )
    outside = [place for place, n in zip(places, order, strict=True) if results[n].out_of_scope]
    if outside:
        ax.vlines(outside, 0, top, color=GREY, linewidth=8, alpha=0.25, label="out of scope")
    blocked = [place for place, n in zip(places, order, strict=True) if results[n].verdict == "incomplete"]
    if blocked:
        ax.vlines(blocked, 0, top, color=VERMILION, linewidth=8, alpha=0.25, label="incomplete")
    ax.axhline(1, color=BLACK, linewidth=1)
    ax.set_ylim(0, top)
    _finish(ax, "Highest utilisation of each check", "Utilisation")


def _finish(ax: Axes, title: str, unit: str) -> None:
    ax.axhline(0, color=GREY, linewidth=0.8)
    ax.set(title=title, ylabel=unit)
    ax.grid(alpha=0.3)
    spell_out(ax.yaxis)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="center left", bbox_to_anchor=(1.01, 0.5), frameon=False)


def _label_stations(ax: Axes, stations: Stations) -> None:
    ax.set_xlabel(stations.label)
    if all(isinstance(place, int) for place in stations.places):
        ax.set_xticks(stations.places)
