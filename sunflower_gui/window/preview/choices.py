"""From what the user does in the preview to the options of a reading, and to a command."""

import re
import shlex
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain

from sunflower_core.answers.question import Question
from sunflower_core.errors import Remedy
from sunflower_core.formats import ReadOptions
from sunflower_core.formats.options import ROLES, Role, Survey
from sunflower_core.formats.tables.by_hand import block_of, titles_of
from sunflower_core.formats.token_column import AUTO, NONE
from sunflower_core.model.algebra import Algebra

_PLAIN_TITLE = re.compile(r"[^\W\d][^,+=\n]{0,39}")


def column_name(column: int, survey: Survey, options: ReadOptions) -> str:
    """Name a column by its title, or where that would be unclear by its number in the block."""
    header = [] if survey.header is None else survey.rows[survey.header]
    title = "".join(header[column : column + 1])
    if _PLAIN_TITLE.fullmatch(title) and header.count(title) == 1 and title.lower() != NONE:
        return title
    return str(column + 1 - (0 if options.cells is None else block_of(options.cells)[1].start))


def with_roles(
    options: ReadOptions,
    survey: Survey,
    before: Mapping[int, Role],
    after: Mapping[int, Role],
    touched: Role,
) -> ReadOptions:
    """Fix the roles that changed or were `touched`. The others are still found by the rules."""

    def holders(roles: Mapping[int, Role], role: Role) -> list[int]:
        return sorted(column for column, held in roles.items() if held == role)

    fixed = {touched, *(role for role in ROLES if holders(before, role) != holders(after, role))}
    if fixed & {"from", "to"}:
        fixed |= {"from", "to"}
    columns = {role: name for role, name in options.columns.items() if role not in fixed}
    for role in fixed:
        names = "+".join(column_name(column, survey, options) for column in holders(after, role))
        if names or role not in ("from", "to"):
            columns[role] = names or NONE
    return replace(
        options,
        columns={role: columns[role] for role in ROLES if role in columns},
        read_as=None,
        select=sheet_of(options.select, survey) if "weight" in fixed else options.select,
        tokens=None if "tokens" in fixed else options.tokens,
    )


def sheet_of(select: str | None, survey: Survey) -> str | None:
    """Take the title of a column off `select`, which leaves a sheet or nothing."""
    titles = (title for row in survey.rows[:60] for title in titles_of(row))
    for title in chain(titles, re.findall(r"column \d+$", select or "")):
        if select is not None and (select == title or select.endswith(f": {title}")):
            return select.removesuffix(title).removesuffix(": ") or None
    return select


def with_remedy(options: ReadOptions, remedy: Remedy) -> ReadOptions:
    """Do as a doubt suggests."""
    if remedy.option == "where":
        column, _, value = str(remedy.value).partition("=")
        return replace(options, where={**options.where, column: value})
    if remedy.option == "algebra":
        return replace(options, algebra=Algebra(str(remedy.value)))
    return replace(options, **{remedy.option: remedy.value})  # type: ignore[arg-type]


def command_line(
    file: str, options: ReadOptions, algebra: Algebra | None, question: Question | None
) -> str:
    """Write the command that reads a file in the same way, and so in this `algebra`."""
    takes_tokens = question is None or question.tokens
    named = question is None and (options.algebra or algebra is not Algebra.MAX_TIMES)
    usual_tokens = AUTO if question else None
    conditions = [
        ("--where", f"{column}={value}")
        for column, wanted in options.where.items()
        for value in (wanted if isinstance(wanted, list) else [wanted])
    ]
    valued = [
        ("--algebra", algebra if named else None),
        ("--select", options.select),
        ("--cells", options.cells),
        *conditions,
        ("--columns", ",".join(f"{role}={name}" for role, name in options.columns.items())),
        ("--as", options.read_as),
        ("--mirror", options.mirror),
        ("--tokens", options.tokens if takes_tokens and options.tokens != usual_tokens else None),
    ]
    words = ["sunflower", "solve" if question is None else question.command, file]
    for flag, value in valued:
        if value:
            words += [f"{flag}={value}"] if value.startswith("-") else [flag, str(value)]
    words += ["--transpose"] * options.transpose + ["--absolute"] * options.absolute
    return shlex.join(words)
