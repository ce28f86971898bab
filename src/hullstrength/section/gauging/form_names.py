"""What a name on a thickness-measurement form means, such as "2nd strake inboard" or "Deck longitudinal 5"."""

import re
import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import Literal

from hullstrength.section.gauging.readings import Part, Side

Words = frozenset[str]
End = Literal["top", "bottom", "remainder"]


class CountedFrom(StrEnum):
    """The strake from which the forms count the others. It has the number 0."""

    STRINGER = "stringer plate"
    CENTRE = "centre strake"
    SHEER = "sheer strake"
    KEEL = "keel strake"


@dataclass(frozen=True, kw_only=True)
class FormName:
    place: Words  # the plating that it is, or that it stands on
    place_number: int | None = None  # as in "stringer 2". On plating it may be the strake's number instead.
    number: int | None = None  # of a longitudinal
    letter: str = ""  # of a strake, as on the shell expansion
    is_longitudinal: bool = False
    counted_from: CountedFrom | None = None
    end: End | None = None  # as in "longitudinal bulkhead top strake"
    part: Part | None = None
    side: Side | None = None


GIRDERS = frozenset(["girder", "stringer", "coaming"])
_ORDINALS = (
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh",
    "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth",
    "twentieth",
)  # fmt: skip
# In turn, each spelling is replaced by the one word that stands for it here.
_SPELLINGS = [
    (re.compile(rf"\b(?:{spellings})\b"), word)
    for spellings, word in (
        *((ordinal, str(number)) for number, ordinal in enumerate(_ORDINALS, 1)),
        (r"(\d+) (?:st|nd|rd|th)", r"\1"),
        ("bhds?|blkhd|bulkheads", "bulkhead"),
        ("btm|bott|bot", "bottom"),
        ("dk", "deck"),
        ("inbd|inb", "inboard"),
        ("outbd|outb", "outboard"),
        ("c l|cl|cent(?:er|re)(?: ?line)?|ctr|central", "centre"),
        ("girders|gir|gdr", "girder"),
        ("stringers|horizontal girder(?: in wing(?: ballast)? tanks?)?|platforms?", "stringer"),
        ("s[hk]e[ea]r ?(?:strake|plate)|sheer", "sheer"),
        ("tank ?top|ib", "inner bottom"),
        ("inner (?:hull|skin|shell)", "inner side"),
        ("top ?side|upper wing", "topside"),
        ("hopper side", "hopper"),
        ("hatch (?:side )?coamings?|coamings", "coaming"),
        ("face (?:plate|flat|bar)|faceplate|flg|fl|flanges", "flange"),
        ("webs", "web"),
        ("stbd|stb", "starboard"),
        (r"dl(?= \d)", "deck l"),
        (r"bl(?= \d)", "bottom l"),
        (r"sl(?= \d)", "side l"),
        (r"longitudinals?|longi?(?: ?l)?s?|longitudinales?|stiffeners?|stiff|l(?= \d)", "longitudinal"),
        ("longitudinal (?=bulkhead|girder)|l (?=bulkhead)", ""),
        ("(?:double bottom|db|d b)(?=.* girder)", "bottom"),
        ("(?:top|upper|uppermost) strake", "topstrake"),
        ("(?<=bulkhead )(?:bottom|lower|lowest) strake|(?:lower|lowest) strake", "bottomstrake"),
        ("stringer (?:plate|strake)|deck stringer", "stringerplate"),
    )
]
_FILLERS = {
    "plate", "plates", "plating", "pl", "plt", "strake", "strakes", "no", "nr", "number", "of", "the", "from",
    "on", "at", "tank", "shell", "sloping", "slope", "sloped", "slant", "strength", "flat",
}  # fmt: skip
_ENDS: dict[str, End] = {"topstrake": "top", "bottomstrake": "bottom", "remainder": "remainder"}
_PARTS: dict[str, Part] = {"web": "web", "flange": "flange"}
_PART_LETTERS: dict[str, Part] = {"w": "web", "f": "flange"}
_SIDES: dict[str, Side] = {"port": "port", "starboard": "starboard"}
_SIDE_LETTERS: dict[str, Side] = {"(p)": "port", "(s)": "starboard"}
_OF_DECK = "deck main upper"
# With a number or without: the word that a name must have, the others that it may have, and what it means.
_COUNTS = (
    (False, "stringerplate", _OF_DECK, CountedFrom.STRINGER),
    (True, "inboard", f"stringerplate stringer {_OF_DECK}", CountedFrom.STRINGER),
    (True, "stringerplate", _OF_DECK, CountedFrom.STRINGER),
    (False, "centre", _OF_DECK, CountedFrom.CENTRE),
    (False, "sheer", "side", CountedFrom.SHEER),
    (True, "below", "sheer side", CountedFrom.SHEER),
    (True, "sheer", "side under", CountedFrom.SHEER),
    (False, "keel", "bottom", CountedFrom.KEEL),
    (True, "outboard", "keel bottom", CountedFrom.KEEL),
    (True, "keel", "bottom", CountedFrom.KEEL),
)


@lru_cache(maxsize=4096)
def form_name(text: str, part: Part | None = None) -> FormName:
    """Words that mean nothing to us stay in `place`, so that the name then matches nothing.

    `part` is the row's own. A girder's web is its plating, and its flange is a place of its own.
    """
    words = _words(text) + ([part] if part in _PARTS else [])
    is_girder = not GIRDERS.isdisjoint(words)
    if part in _PARTS and not is_girder:
        words.append("longitudinal")
    is_longitudinal = "longitudinal" in words
    parts = _PARTS | _PART_LETTERS if is_longitudinal else {}
    words = [word for word in words if word != "web"] if is_girder and not is_longitudinal else words
    rest = [w for w in words if w not in _FILLERS and w not in parts and (len(w) > 1 or w.isdigit())]
    numbers = [int(word) for word in rest if word.isdigit()]
    place = frozenset(word for word in rest if not word.isdigit()) - {"longitudinal", *_ENDS, *_SIDES}
    number = numbers.pop() if is_longitudinal and numbers and not _is_of_place(rest) else None
    if len(numbers) > 1:
        place = frozenset(words)
    side = next((_SIDES[w] for w in words if w in _SIDES), _SIDE_LETTERS.get(text.casefold().rstrip()[-3:]))
    return FormName(
        place=place,
        place_number=numbers[0] if numbers else None,
        number=number,
        letter="" if is_longitudinal or side else next((w for w in words if len(w) == 1 and w.isalpha()), ""),
        is_longitudinal=is_longitudinal,
        counted_from=None if is_longitudinal else _counted_from(place, bool(numbers)),
        end=next((_ENDS[word] for word in words if word in _ENDS), None),
        part=next((parts[word] for word in reversed(words) if word in parts), None),
        side=side,
    )


def _words(text: str) -> list[str]:
    spaced = " ".join(
        re.findall(r"[^\W\d_]+|[0-9]{1,9}", unicodedata.normalize("NFKC", text[:200]).casefold())
    )
    for spellings, word in _SPELLINGS:
        spaced = spellings.sub(word, spaced)
    return spaced.split()


def _is_of_place(words: list[str]) -> bool:
    """Whether the only number is a girder's, as in "No. 2 stringer longitudinal"."""
    places = [place for place, word in enumerate(words) if word.isdigit()]
    return not GIRDERS.isdisjoint(words) and len(places) == 1 and places[0] < words.index("longitudinal")


def _counted_from(place: Words, has_number: bool) -> CountedFrom | None:
    for is_numbered, word, others, start in _COUNTS:
        if is_numbered == has_number and word in place and place <= {word, *others.split()}:
            return start
    return None


def is_member_of_form(text: str) -> bool:
    """Whether it is plainly a strake or a longitudinal, whatever the section."""
    name = form_name(text)
    return name.counted_from is not None or (name.is_longitudinal and name.number is not None)
