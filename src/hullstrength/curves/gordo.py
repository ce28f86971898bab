"""The curves of Gordo and Guedes Soares. Equation numbers are those of Gordo (2002)."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array
from hullstrength.curves import plates, steel
from hullstrength.curves.behaviour import Behaviour, Tension
from hullstrength.curves.columns import Column, johnson_ostenfeld
from hullstrength.curves.table import Mode
from hullstrength.curves.tripping import elastic_tripping_stress, inelastic_tripping_stress
from hullstrength.elements.scantlings import Scantlings

FITTED_SLENDERNESS = (0.85, 4.23)


def edge_stress(strain_ratio: Array, residual_stress: Array) -> Array:
    """Stress over yield of flat plating with welding stresses. Eq. 71 and 157."""
    slope = residual_stress / (1 + residual_stress)
    return np.minimum(np.minimum(strain_ratio, 1.0), slope * strain_ratio + (1 - 2 * slope))


def strain_scale(slenderness: Array) -> Array:
    """Strain at a plate's peak over its yield strain. Eq. 86, held at the ends of its fitted range."""
    return 1.05 - 0.04 * np.clip(slenderness, *FITTED_SLENDERNESS)


@dataclass(frozen=True)
class _Plating:
    """Longitudinally loaded plating."""

    slenderness: Array
    yielding: Array  # the elastic stress at which the strain ratio is 1
    residual_stress: Array
    restrained: bool
    corrected: bool

    def state(self, elastic: Array) -> tuple[Array, Array, Array]:
        """Slenderness (eq. 80, 85), effective width over width, and mean stress over yield (eq. 69, 82)."""
        ratio = elastic / self.yielding
        growth = np.maximum(np.sqrt(ratio), ratio) if self.corrected else np.sqrt(ratio)
        slenderness = self.slenderness * growth
        width = plates.gordo(slenderness) if self.restrained else plates.faulkner(slenderness)
        return slenderness, width, width * edge_stress(ratio, self.residual_stress)

    def reaches(self, slenderness: float) -> Array:
        """The elastic stress at which the plating has this slenderness."""
        growth = slenderness / self.slenderness
        return self.yielding * (np.minimum(growth**2, growth) if self.corrected else growth**2)

    @property
    def onset(self) -> Array:
        return self.reaches(plates.RESTRAINED_KNEE if self.restrained else 1.0)

    @property
    def kinks(self) -> list[Array]:
        return [self.onset, self.yielding * (1 - self.residual_stress), 2 * self.yielding]


@dataclass(frozen=True)
class Gordo:
    """The 2002 method, with restrained plating, or that of 1993, whose plate edges are free to pull in."""

    restrained: bool
    corrections: bool = False  # eq. 85 and 86, which belong to the restrained plate

    def stiffened_plate(self, rows: Scantlings) -> Behaviour:
        plating, column = self._plating(rows), Column.of(rows)
        plate_area, share = rows.plate_area, steel.plate_share(rows)
        plate_squash, stiffener_share = share * rows.plate_yield, 1 - share

        def unbuckled(elastic: Array, plate: Array) -> Array:
            return plate_squash * plate + stiffener_share * np.minimum(elastic, rows.stiffener_yield)

        tripping = self.tripping_stress(rows)
        trips = tripping < rows.stiffener_yield
        shedding = np.where(trips, tripping * unbuckled(tripping, plating.state(tripping)[2]), np.inf)

        def branches(elastic: Array) -> list[Array]:
            slenderness, width, plate = plating.state(elastic)
            straight = unbuckled(elastic, plate)
            # Eq. 103 to 106 and 141: the tangent width bends, and the effective width carries the load.
            euler_load = column.euler_load(plate_area / np.maximum(slenderness, 1.0))
            load = elastic * (column.stiffener_area + width * plate_area)
            bowed = straight * johnson_ostenfeld(load / euler_load)
            return [straight, bowed, np.minimum(straight, shedding / elastic)]

        return Behaviour(
            branches,
            (Mode.PLATE_BUCKLING, Mode.COLUMN_BUCKLING, Mode.TRIPPING),
            kinks=[
                *plating.kinks,
                plating.reaches(1.0),
                rows.stiffener_yield,
                np.minimum(tripping, rows.stiffener_yield),
            ],
            onset=np.minimum(np.minimum(plating.onset, column.euler_stress(plate_area)), tripping),
            yielding=plating.yielding,
            tension=self._tension(rows),
        )

    def long_plate(self, rows: Scantlings) -> Behaviour:
        plating = self._plating(rows)
        return Behaviour(
            lambda elastic: [rows.plate_yield * plating.state(elastic)[2]],
            (Mode.PLATE_BUCKLING,),
            plating.kinks,
            plating.onset,
            plating.yielding,
            self._tension(rows),
        )

    def wide_plate(self, rows: Scantlings) -> Behaviour:
        """Transversely framed plating. Eq. 96 and 101."""
        slenderness, yielding = plates.plate_slenderness(rows.span, rows), rows.plate_yield
        strength = yielding * plates.gordo_transverse(slenderness, rows.field_width / rows.span)
        return Behaviour(
            lambda elastic: [strength * np.sin(np.pi / 2 * np.minimum(elastic / yielding, 1.0))],
            (Mode.TRANSVERSE_PLATE_BUCKLING,),
            [],
            yielding,
            yielding,
            self._tension(rows),
        )

    def tripping_stress(self, rows: Scantlings) -> Array:
        """The 2002 method keeps only elastic tripping (section 5.3): above yield it has no effect."""
        elastic = elastic_tripping_stress(rows)
        return elastic if self.restrained else inelastic_tripping_stress(elastic, rows.stiffener_yield)

    def _plating(self, rows: Scantlings) -> _Plating:
        slenderness = plates.plate_slenderness(rows.field_width, rows)
        corrected = self.restrained and self.corrections
        yielding = rows.plate_yield * strain_scale(slenderness) if corrected else rows.plate_yield
        return _Plating(slenderness, yielding, rows.residual_stress, self.restrained, corrected)

    def _tension(self, rows: Scantlings) -> Tension:
        """Restrained plating cannot contract, so it is stiffer and stronger. Eq. 56 and 64, rebuilt."""
        if not self.restrained:
            return steel.tension(rows)
        return steel.tension(rows, 1.1 / (1 + 0.85 * rows.residual_stress), 1.125)
