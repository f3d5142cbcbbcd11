"""Which section a study means, where it does not name one."""

from selector.design.cracks import shapes_with
from selector.design.part_options import PartOptions
from selector.design.sections import DIMENSIONS, SECTIONS, Plate, Round, Section, Tube
from selector.design.sections.fixed_tube import FixedTube
from selector.design.study import CheckStudy
from selector.errors import InputError
from selector.options import flag


def choose_section(options: PartOptions, otherwise: type[Section] = Round) -> type[Section]:
    """The section as named, or as the crack or a dimension implies."""
    implied = [
        shape
        for shape, kind in SECTIONS.items()
        if kind.dimensions and getattr(options, kind.dimensions[0]) is not None
    ]
    if len(shapes := shapes_with(options.crack)) == 1:
        implied = shapes
    if options.bore is not None:
        implied.insert(0, Tube.shape)
    shape = options.section or next(iter(implied), otherwise.shape)
    for key, takers in DIMENSIONS.items():
        if getattr(options, key) is not None and shape not in takers:
            raise InputError(
                f"{flag(key)} is for a {takers[0]}, and the section is {shape}. "
                f"Leave it out, or give --section {takers[0]} and a crack that suits it."
            )
    return SECTIONS[shape]


def sized_section(options: PartOptions) -> type[Section]:
    """As ``choose_section``, where a fixed diameter or bore leaves a tube's wall to be sized."""
    if options.diameter is None and options.bore is None:
        return choose_section(options)
    if (kind := choose_section(options, Tube)) is not Tube:
        raise InputError(
            f"--diameter fixes the outside of a tube, and the section is {kind.shape}. Leave it "
            "out to have the part sized, or use selector check."
        )
    return FixedTube


def stated_section(study: CheckStudy) -> type[Section]:
    """As ``choose_section``, where the sizes of a check imply one too."""
    if study.diameter is None:
        return choose_section(study, Plate)
    return choose_section(study, Round if study.thickness is None else Tube)
