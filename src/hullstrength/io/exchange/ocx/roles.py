"""What the `functionType` of an OCX member, in capitals, says of its part in the hull's bending."""

import re
from typing import NamedTuple


class Exclusion(NamedTuple):
    """Why steel is left out, and whether the model itself says so."""

    reason: str
    is_declared: bool = False


# What the rules leave out of the hull girder, by the start of its role, and by name where it has no role.
_NOT_COUNTED = {
    ("HATCH_COVER", r"hatch.?cover"): "a hatch cover takes no part in the hull's bending",
    ("SHELL: BILGE KEEL", r"bilge.?keel"): "a bilge keel takes no part in the hull's bending",
    ("SHELL: BULWARK", r"bulwark"): "a bulwark takes no part in the hull's bending",
    ("TRANSVERSAL_BULKHEAD", r"$^"): "it is part of a transverse bulkhead",
}


def why_not_counted(role: str, name: str) -> Exclusion | None:
    has_role = role and not role.startswith("UNDEFINED")
    for (start, pattern), reason in _NOT_COUNTED.items():
        if role.startswith(start) if has_role else name and re.search(pattern, name, re.IGNORECASE):
            return Exclusion(reason, is_declared=True)
    return None


def is_deckhouse(role: str) -> bool:
    return "DECKHOUSE" in role or "WHEELHOUSE" in role
