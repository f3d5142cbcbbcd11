"""What the words of a family or a group heading say about its materials."""

import re
from functools import lru_cache

from selector.catalog.screening import fold

_CERAMIC = r"ceramic[ao]?s?|glass(es)?|vidri?os?|concret[eo]s?|hormigon(es)?|betao|porcelain"
_POLYMER = r"pol[iy]mer\w*|\w*plastic[oa]?s?|elastomer\w*|rubbers?|foams?|espumas?|thermosets?"
_METAL = r"metal\w*|metais|steels?|acos?|aceros?|\w*alloys?|ligas?|aleacion(es)?|iron|alumini\w+"
_MIXED = (
    r"\w*fib(er|re|ra)\w*|compo\w+|compuest\w+|reinforced|refor[cz]ad\w+|filled|armado|coated"
    r"|laminat\w+|epox\w+|nylon|polyester|(non|nao|no) ceramic\w*"
)
_GROUP = (
    r"metals|metais|metales|metalicos|(non)?ferrous|ferrosos|steels|acos|aceros|irons|\w*alloys"
    r"|ligas|aleaciones|ceramic[ao]?s|glasses|vidri?os|pol[iy]mer(s|os|icos)|\w*plastic(s|os)"
    r"|thermosets|elastomer(s|os)|rubbers|foams|espumas|composit(es|os)|compuestos|woods|madeiras"
    r"|maderas|materials|materiais|materiales|series|others|outros|otros"
    r"|grades|\dx{2,3}|^(metal|ceramic[ao]?|polymer|plastic|composite|other)$"
)

# One of these may head a group, or be a material that has no figures.
_FAMILY = (
    r"(steel|iron|aco|acero|metal|(super)?alloy|liga|aleacion|alumini?um|aluminio|titani(um|o)"
    r"|magnesi(um|o)|copper|cobre|nickel|niquel|zinc|cobalt|brass|bronze|stainless|inox\w*|wood"
    r"|timber|madeira|madera|concrete|concreto|glass|vidri?o|ceramic[ao]?|stone|pol[iy]mero?"
    r"|\w*plastico?|thermoset|elastomero?|rubber|foam|resin|composit[eo]|fib(er|re|ra)|natural)s?"
)


def _says(words: str, text: str) -> bool:
    return bool(re.search(rf"\b({words})\b", re.sub(r"[-_]", " ", fold(text))))


@lru_cache(maxsize=1024)
def is_ceramic(family: str) -> bool:
    """Whether the family is a ceramic, a glass or concrete, and nothing else.

    >>> is_ceramic("Cerâmicos"), is_ceramic("glass-fibre composite"), is_ceramic("metallic glass")
    (True, False, False)
    """
    return _says(_CERAMIC, family) and not any(
        _says(words, family) for words in (_MIXED, _POLYMER, _METAL)
    )


@lru_cache(maxsize=1024)
def is_polymer(family: str) -> bool:
    return _says(_POLYMER, family) and not _says(_MIXED, family)


def names_a_group(text: str) -> bool:
    """Whether the text reads as a heading over materials, not as one material."""
    return _says(_GROUP, text)


def names_a_family(text: str) -> bool:
    """Whether the text has the name of a family, as 'Tool steel' and 'Titanium grade 5' have."""
    return _says(_FAMILY, text)


def is_a_family(text: str) -> bool:
    """Whether the text ends in a family's name and has no grade: 'Tool steel', not 'Steel bar'."""
    text = re.sub(r"^\d\d?[.)] | \(\D*\)$|:$", "", text)
    return _says(rf"{_FAMILY}$", text) and not re.search(r"\d", text)
