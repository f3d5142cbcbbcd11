"""The product forms that a row's free text names."""

import re
from functools import lru_cache

from selector.catalog.material import FORMS
from selector.catalog.screening import fold

_WORDS = {
    "bar": r"bars?|rods?|rounds?|billets?|barras?|tarugos?",
    "forging": r"forg(ed|ings?)|forjad[oa]s?|forjas?",
    "extrusion": r"extru\w+",
    "tube": r"tub(es?|ing|os?)|pipes?",
    "plate": r"plates?|placas?|planchas?|chapas?",
    "sheet": r"sheets?|strips?|foils?|laminas?|chapas?",
    "casting": r"cast(ings?)?|fundid[oa]s?",
    "wire": r"wires?|arames?|alambres?",
}


@lru_cache(maxsize=1024)
def forms_of(text: str) -> tuple[str, ...]:
    """The forms named, in the order of ``FORMS``.

    >>> forms_of("Sheet, strip, and plate"), forms_of("hand forging"), forms_of("any")
    (('plate', 'sheet'), ('forging',), ())
    """
    return tuple(form for form in FORMS if re.search(rf"\b({_WORDS[form]})\b", fold(text)))
