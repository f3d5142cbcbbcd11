"""A ranking on one screen: the answer, its table, and the cautions that bear on it."""

from collections.abc import Sequence

from selector.catalog.screening import Exclusion
from selector.design.rank.ranking import NEAR_DUPLICATE, Ranking
from selector.design.study import RankStudy
from selector.formatting import listed
from selector.output.document import Block, Notes, Row, Table
from selector.output.inputs import headline, limits_text, order_text
from selector.output.rank import advice, tables, text
from selector.output.screen import conditions, lettered, notes, spare_lines, too_wide

_FEWEST_ROWS = 3
_MOST_MISSED = 3
_ROOM_TO_COMPARE = 8
_NOT_ASKED_FOR = ("not named by", "not in --family", NEAR_DUPLICATE)


def answer(ranking: Ranking, row: Row) -> str:
    columns, system = tables.ranking_columns(ranking), ranking.problem.study.units
    figures = [
        f"{column.title.lower()} {column.text(row, system)} {column.symbol(system)}"
        for column in (columns["diameter"], columns["thickness"], columns["mass"])
        if column.value(row) is not None
    ]
    cause = text.sizing_cause(ranking, ranking.lead)
    sized = f"governed by {cause.name}" if cause else ""
    sized = sized or f"set by {text.range_cause(ranking, ranking.lead)}"
    part = f"{', '.join(figures).capitalize()}, {sized}."
    if ranking.recommended is None:
        brittle = f"{text.brittle_sentence(ranking)} The best is {row['material']}."
        return f"{advice.no_recommendation_sentence(ranking) or brittle} {part}"
    if ranking.problem.study.stated_figures:
        return part
    return f"{advice.recommendation(ranking)} {part}"


def _inputs(ranking: Ranking) -> str:
    problem = ranking.problem
    terms = [order_text(problem, ranking.part)]
    terms += [f"rounded up to stock ({problem.stock.name})"] if problem.stock else []
    if limits := limits_text(problem.study, problem.catalog.currency):
        terms.append(f"with {listed(limits)}")
    return f"{headline(problem.study, ranking.part)}. Ranked by {', '.join(terms)}."


def _passed_over(ranking: Ranking) -> str:
    if not (ranking.lead and ranking.recommended):
        return ""
    ahead = set(ranking.evidence[: ranking.lead]) & {"typical", "weak"}
    kinds = " or ".join(advice.RESTS_ON[kind] for kind in sorted(ahead))
    level = "any" if "weak" in ahead else "typical"
    return f"What ranks ahead is on {kinds}; --evidence {level} admits it." if ahead else ""


def _missed(ranking: Ranking, excluded: Sequence[Exclusion]) -> str:
    """The exclusions that the user would not expect: their own rows, and those that they named."""
    problem = ranking.problem
    own = {item.name for item in problem.catalog.materials if not item.built_in}
    missed = [
        f"{item.material} ({item.reason})"
        for item in excluded
        if (problem.study.only or item.material in own)
        and not item.cause.startswith(_NOT_ASKED_FOR)
    ]
    more = f"; and {len(missed) - _MOST_MISSED:,} more" * (len(missed) > _MOST_MISSED)
    return f"Excluded: {'; '.join(missed[:_MOST_MISSED])}{more}." if missed else ""


def _cautions(ranking: Ranking, lead: Row) -> list[str]:
    lines = [
        text.diagram_sentence(ranking, lead.get("fad_size")),
        text.bracing_sentence(ranking),
        *conditions(ranking.alone(ranking.lead)),
        text.stock_sentence(ranking),
        text.brittle_sentence(ranking) if ranking.recommended else "",
        text.price_sentence(ranking) if ranking.problem.study.cost_decides else "",
        _passed_over(ranking),
    ]
    return lines + text.infeasible_samples(ranking)


def _footer(table: Table, first: int, count: int, excluded: int) -> str:
    words = ["* On the mass-cost front."] * any("*" in row["rank"] for row in table.rows)
    if any(column.name == "fad_size" for column in table.columns):
        words.append("FAD size: passes the failure assessment diagram.")
    words += [f"The first {first} of {count:,}; --top 0 shows all."] * (first < count)
    words += [f"{excluded:,} excluded."] * bool(excluded)
    return " ".join([*words, "--explain says more."])


def brief_blocks(ranking: Ranking, study: RankStudy, rows: Sequence[Row]) -> list[Block]:
    excluded, everything = tables.exclusions(ranking), study.top == 0
    listing: list[Block] = []
    if excluded and (everything or not rows):
        listing.append(Notes(text.exclusion_notes(excluded, complete=everything), "Excluded"))
    if not rows:
        return [*text.summary(ranking), _inputs(ranking), *listing]

    most = tables.shown_count(study, len(rows))
    *leaders, lead = tables.with_fad_size(ranking, [*rows[:most], rows[ranking.lead]])
    opening = [answer(ranking, lead), _inputs(ranking)]
    cautions = _cautions(ranking, lead) + ([] if listing else [_missed(ranking, excluded)])

    def page(first: int, comparison: Sequence[str] = ()) -> list[Block]:
        shown = leaders[:first] + [lead] * (ranking.lead >= first)
        table, key = lettered(tables.main_table(ranking, shown, with_diagram=True), [lead])
        if too_wide(table, study.units):
            table, key = lettered(tables.main_table(ranking, shown), [lead])
        asked = [tables.front_table(ranking, rows)] if study.mass_value else []
        if ranking.scatter:
            sampled = tables.scatter_rows(rows, 0, ranking.lead)
            asked.append(tables.scatter_table(ranking, sampled, study))
        said = notes([*key, *cautions, *comparison])
        footer = _footer(table, first, len(rows), len(excluded))
        return [*opening, table, *said, *asked, *listing, footer]

    first = most
    while study.top is None and first > _FEWEST_ROWS and spare_lines(page(first), study.units) < 0:
        first -= 1
    if 1 < first == len(rows) and spare_lines(page(first), study.units) >= _ROOM_TO_COMPARE:
        return page(first, [text.leaders_sentence(ranking), text.strongest_sentence(ranking)])
    return page(first)
