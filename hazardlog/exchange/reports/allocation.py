"""The allocation report: every safety function's THR and SIL, and how they were found."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hazardlog.core.database import chunks
from hazardlog.core.text import counted
from hazardlog.documents.model import Block, Cell, Column, Document, Facts, Heading, Paragraph, Section, Table, cell
from hazardlog.exchange.reports.apportionment import apportionment
from hazardlog.exchange.reports.common import document, dotted
from hazardlog.exchange.reports.functions import FAILED, STALE, function_blocks, result
from hazardlog.integrity import basis, queries
from hazardlog.integrity.consolidation import Carrier, consolidate
from hazardlog.integrity.models import AllocationSettings, SafetyFunction, State
from hazardlog.integrity.queries import FullFunction
from hazardlog.projects.matrix import rate_words
from hazardlog.projects.models import Project

_OWN_TABLES = {"risk_graph": "Risk graph", "matrix_cells": "Matrix cells"}


def allocation_report(project: Project) -> Document:
    functions = [full for piece in chunks(queries.functions_of(project), 500) for full in queries.load(piece)]
    bases = basis.load(project, [full.function.pk for full in functions])
    pages = [Section(full.function.code, list(function_blocks(full, bases[full.function.pk]))) for full in functions]
    first, *others = pages or [Section("Safety functions", [Paragraph("There are none.", "muted")])]
    sections = [
        Section("Results", [Heading("Results", 1, "1"), *_results(functions)]),
        Section("Consolidation", [Heading("Consolidation by subsystem", 1, "2"), *_consolidation(project)]),
        Section("Basis", [Heading("Basis", 1, "3"), *_basis(project)]),
        Section("Apportionment", [Heading("Apportionment", 1, "4"), *apportionment(project)]),
        replace(first, blocks=[Heading("Safety functions", 1, "5"), *first.blocks]),
        *others,
    ]
    states = [full.state for full in functions]
    words = {State.CURRENT: "current", State.STALE: "stale", State.FAILED: "failed", State.UNASSESSED: "not assessed"}
    results = ", ".join(f"{states.count(state):,} {word}" for state, word in words.items() if state in states)
    cover = [("Covers", counted(len(functions), "safety function")), ("Results", results or "None")]
    return document(project, "SIL allocation report", sections, cover)


def _results(functions: Sequence[FullFunction]) -> Iterator[Block]:
    if not functions:
        yield Paragraph("The project has no safety functions.", "muted")
        return
    if stale := [full.function for full in functions if full.state == State.STALE]:
        words = f"Stale, and shown without a result until it has been recalculated: {_codes(stale)}."
        yield Paragraph(words, colour="yellow")
    yield Paragraph("Each function has the strictest result of its failure modes and its budgets.")
    rows: list[list[Cell | str]] = [
        [
            cell(full.function.code, style="strong"),
            cell(full.function.name, str(full.function.element or "")),
            ", ".join(sheet.reference for sheet in full.hazards),
            result(full.state, full.target, "May rise: a mode is not assessed" if full.unassessed else ""),
        ]
        for full in functions
    ]
    yield Table(
        [Column("Function", 11), Column("Name", 37), Column("Hazards", 18), Column("Governing result", 34)], rows
    )


def _consolidation(project: Project) -> Iterator[Block]:
    if not (carriers := consolidate(project)):
        yield Paragraph("The project has no system breakdown.", "muted")
        return
    yield Paragraph(
        "The highest level among the functions that each element and its parts carry. "
        "A level belongs to a function, never to the equipment."
    )
    columns = [Column("Element", 27), Column("Level", 35), Column("Because of", 18), Column("Functions", 20)]
    yield Table(columns, [_carrier(each) for each in carriers])


def _carrier(carrier: Carrier) -> list[Cell | str]:
    element = carrier.element
    level = cell(carrier.words, colour="blue") if carrier.target else cell(carrier.words, style="muted")
    remarks = dotted(
        carrier.unassessed and f"{len(carrier.unassessed)} not assessed",
        carrier.above_thr and f"Above the THR: {_codes(carrier.above_thr)}",
        carrier.without_current_rate and f"No current achieved rate: {_codes(carrier.without_current_rate)}",
    )
    return [
        cell(element.name, depth=element.depth) if element else "No subsystem",
        {State.STALE: STALE, State.FAILED: FAILED}.get(carrier.state, level),
        _codes(carrier.deciding),
        cell(str(len(carrier.functions) or ""), remarks, colour="red" if carrier.above_thr else ""),
    ]


def _basis(project: Project) -> Iterator[Block]:
    settings = AllocationSettings.of(project)
    yield Paragraph("What the assessments use where they give nothing of their own.")
    rates = [
        (f"THR, {name}", cell(rate_words(rate), "The project's own" if name in settings.severity_thr else ""))
        for name, rate in settings.rates.items()
    ]
    own = [
        (label, cell("; ".join(f"{place}: {value}" for place, value in table.items()), "Where it is not standard"))
        for name, label in _OWN_TABLES.items()
        if (table := getattr(settings, name))
    ]
    yield Facts([("Life time", settings.life_words or "Not set"), *rates, *own])
    if conditions := project.operating_conditions.order_by("number"):
        yield Heading("Operating conditions", 2)
        columns = [Column("Condition", 36), Column("Probability", 16), Column("Justification", 48)]
        yield Table(columns, [[str(each), each.words, each.justification] for each in conditions])


def _codes(functions: Sequence[SafetyFunction]) -> str:
    return ", ".join(function.code for function in functions)
