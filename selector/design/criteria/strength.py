"""What yield and ultimate strength share: the net section's peak stress, held to a strength."""

from abc import abstractmethod

import numpy as np

from selector.design.criteria.criterion import Criterion, stress_powers
from selector.design.loads import LoadCase
from selector.design.part import Part
from selector.design.sections import Section
from selector.design.steps import Working
from selector.mechanics.arrays import Array, scalar
from selector.units import STRESS


def _most_stressed(section: Section, part: Part) -> LoadCase:
    return max(part.cases, key=lambda case: scalar(case.net_stress(section)))


class Strength(Criterion):
    """The strength is the property ``rests_on``."""

    @abstractmethod
    def factor(self, part: Part) -> Array: ...

    def utilisation(self, section: Section, part: Part) -> Array:
        return self.factor(part) * part.net_stress(section) / getattr(part.material, self.rests_on)

    def follows_power(self, part: Part) -> bool:
        return len(stress_powers(part)) == 1

    def follows_load(self, part: Part) -> bool:
        return True

    def explain(self, working: Working, section: Section, part: Part) -> str:
        case = _most_stressed(section, part)
        force, net, bent = case.declare(working), "_n" * section.has_hole, case.moment is not None
        if section.has_hole:
            section.explain_net_section(working, bent)
        terms = [f"{force} / A{net}"] * bool(force) + [f"M / Z{net}"] * bent
        label = f"Service stress{' beside the hole' * section.has_hole}{case.where}"
        working.derive(label, f"σ = {' + '.join(terms)}", STRESS, case.net_stress(section))
        return f"n_{self.mark} * σ / σ_{self.mark}"

    def closed_form(
        self, working: Working, section: Section, part: Part
    ) -> tuple[LoadCase, str] | None:
        if np.any(self.feels_notch(part)) and part.added_notch:
            return None
        case, strength = _most_stressed(section, part), f"σ_{self.mark}"
        if section.has_hole:
            strength = f"({strength} * {section.net_share_equation(case.moment is not None)})"
        return case, f"n_{self.mark} * {{}} / {strength}"
