"""Which way each field's waves rise."""

from hullstrength.shell.structure import FieldEnd, ShellField


def alternate_waves(fields: list[ShellField]) -> None:
    """Make all the plating at a support turn the same way, as it does when it buckles.

    A cell with an odd number of fields cannot, so one of them must disagree with a neighbour. Fields are settled
    from the top and the bottom inward, which leaves the disagreements near the neutral axis. Corrugated fields do not
    buckle, so they come last.
    """
    heights = [
        sum(piece.start.imag + piece.end.imag for piece in f.pieces) / (2 * len(f.pieces)) for f in fields
    ]
    middle = (min(heights) + max(heights)) / 2
    turn: dict[FieldEnd, int] = {}
    together: dict[FieldEnd, list[FieldEnd]] = {}
    for number in sorted(
        range(len(fields)), key=lambda n: (fields[n].corrugated, -round(abs(heights[n] - middle)))
    ):
        start, end = fields[number].start, fields[number].end
        for support in (start, end):
            turn.setdefault(support, 1)
            together.setdefault(support, [support])
        if together[start] is not together[end]:
            smaller, larger = sorted((together[end], together[start]), key=len)
            flip = -turn[start] * turn[end]
            for support in smaller:
                turn[support] *= flip
                together[support] = larger
            larger += smaller
    for field in fields:
        field.sign = turn[field.start]
