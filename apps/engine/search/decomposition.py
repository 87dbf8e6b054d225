"""A matrix split into a diagram for each person and a master over their moves."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from apps.engine.search.blocks import TIERS, Blocks, split
from apps.engine.search.diagram import Diagram, TooLarge, compile_person, entries_of
from apps.engine.search.master import Master, fold_slacks, join_twins, own_rows_of
from apps.engine.search.matrix import TOLERANCE, Mask, Matrix, grouped, multiply, owners, product
from apps.engine.search.totals import WORK_A_DAY, Totals, append, lay_out, listed
from apps.engine.solve.seam import Floats, Ints


@dataclass(frozen=True)
class Decomposition:
    matrix: Matrix
    blocks: Blocks
    master: Master
    diagrams: list[Diagram]
    totals: list[Totals]
    people: Any  # A numba list of (Diagram, Totals).
    cells: int  # The largest pricing table.
    helpers: Ints  # Columns that stay in the master.
    slacks: Ints  # Columns folded into a row's cost, with that row of the matrix and their coefficient.
    slack_rows: Ints
    slack_rates: Floats

    @property
    def has_loose_totals(self) -> bool:
        return any(len(layout.rows) for layout in self.totals)

    def loosened(self) -> "Decomposition":
        """The same with the loose totals as rows of the master, so that a schedule may break them."""
        moved = np.concatenate([layout.rows for layout in self.totals])
        totals = [layout.without_loose() for layout in self.totals]
        return _assemble(self.matrix, self.blocks, self.diagrams, totals, moved)

    def past_totals(self, x: Floats) -> Mask:
        """By column: it belongs to somebody whose schedule in `x` breaks a loose total."""
        person, broken = self.matrix.person, self.matrix.breach(x) > TOLERANCE
        people = np.unique(person[person >= 0])
        return np.isin(person, people[[broken[layout.rows].any() for layout in self.totals]])

    def by_move(self, amounts: Floats) -> Floats:
        """For each move, the sum of an amount over its columns."""
        return np.concatenate(
            [multiply(one.move_starts, one.move_columns, one.move_values, amounts) for one in self.diagrams]
        )

    def by_column(self, mass: Floats) -> Floats:
        """The value of each column that people own, given a weight for each move."""
        x = np.zeros(len(self.matrix.person))
        for first, one in zip(self.master.person_moves, self.diagrams, strict=False):
            np.add.at(x, one.move_columns, one.move_values * mass[first + owners(one.move_starts)])
        return x

    def columns(self, paths: Ints, helpers: Floats) -> Floats:
        """The value of every column, given a schedule for each person."""
        program = self.matrix.program
        x = np.zeros(len(program.cost))
        for diagram, path, layers in zip(self.diagrams, paths, self.master.layers, strict=True):
            _, at = entries_of(diagram.move_starts, path[:layers])
            x[diagram.move_columns[at]] = diagram.move_values[at]
        x[self.helpers] = helpers
        rows, rates = self.slack_rows, self.slack_rates
        limit = np.where(rates > 0, program.row_lower[rows], program.row_upper[rows])
        need = np.maximum(0, (limit - self.matrix.activity(x)[rows]) / rates)
        x[self.slacks] = np.where(program.integer[self.slacks], np.ceil(need - TOLERANCE), need)
        return x


def decompose(matrix: Matrix, work: int = WORK_A_DAY) -> Decomposition | None:
    """None where there is nobody, somebody has no schedule, or a day has too many choices."""
    numbers = np.unique(matrix.person[matrix.person >= 0])
    tier = np.zeros(matrix.person.max(initial=-1) + 1, np.int32)
    compiled: dict[int, Diagram] = {}
    while len(compiled) < len(numbers) and tier.max() < len(TIERS):
        blocks = split(matrix, tier)
        for at in set(range(len(numbers))) - set(compiled):
            try:
                compiled[at] = compile_person(matrix, blocks, at)
            except TooLarge:
                tier[numbers[at]] += 1
    diagrams = [compiled[at] for at in sorted(compiled)]
    if not diagrams or len(diagrams) < len(numbers) or not all(len(one.arc_head) for one in diagrams):
        return None
    totals = [lay_out(matrix, blocks, at, diagram, work) for at, diagram in enumerate(diagrams)]
    return _assemble(matrix, blocks, diagrams, totals, np.zeros(0, np.int32))


def _assemble(
    matrix: Matrix, blocks: Blocks, diagrams: list[Diagram], totals: list[Totals], moved: Ints
) -> Decomposition:
    program = matrix.program
    shared = np.union1d(np.flatnonzero(blocks.shared), moved).astype(np.int32)
    row, at = entries_of(program.starts, shared)
    column, value = program.columns[at], program.values[at]
    limits = np.stack([program.row_lower[shared], program.row_upper[shared]], axis=1)
    folds = fold_slacks(program, blocks.owned, row, column, value, limits)
    slacks = column[folds], shared[row[folds]], value[folds]
    miss_cost = np.full((len(shared), 2), np.inf)
    miss_cost[row[folds], (value[folds] < 0).astype(np.intp)] = program.cost[column[folds]] / np.abs(
        value[folds]
    )
    stays = ~blocks.owned
    stays[column[folds]] = False
    helpers = np.flatnonzero(stays).astype(np.int32)
    row, column, value = row[~folds], column[~folds], value[~folds]
    kept = join_twins(row, column, value, limits, miss_cost)
    row, column, value = (
        (np.cumsum(kept, dtype=np.int32) - 1)[row[kept[row]]],
        column[kept[row]],
        value[kept[row]],
    )

    sizes = [np.diff(diagram.move_starts) for diagram in diagrams]
    move_starts = np.cumsum(np.concatenate([[0], *sizes, np.ones(len(helpers), np.int32)])).astype(np.int32)
    move_columns = np.concatenate([*(diagram.move_columns for diagram in diagrams), helpers])
    move_values = np.concatenate([*(diagram.move_values for diagram in diagrams), np.ones(len(helpers))])
    column_starts, order = grouped(column, len(program.cost))
    starts, rows, values = product(
        move_starts, move_columns, move_values, column_starts, row[order], value[order], int(kept.sum())
    )
    person_moves = np.cumsum([0, *map(len, sizes)]).astype(np.int32)
    layer_sizes = [np.diff(diagram.move_layers) for diagram in diagrams]
    layer_moves = np.cumsum(np.concatenate([[0], *layer_sizes])).astype(np.int32)
    master = Master(
        limits[kept, 0], limits[kept, 1], miss_cost[kept, 0], miss_cost[kept, 1],
        person_moves,
        np.array([len(diagram.move_layers) - 1 for diagram in diagrams], np.int32),
        multiply(move_starts, move_columns, move_values, program.cost), starts, rows, values,
        program.lower[helpers], program.upper[helpers], program.integer[helpers],
        *own_rows_of(person_moves, layer_moves, starts, rows, values, blocks.shared[shared[kept]]),
    )  # fmt: skip
    people = listed(diagrams[0], totals[0])
    for diagram, layout in zip(diagrams[1:], totals[1:], strict=True):
        append(people, diagram, layout)
    cells = max(int(layout.cell_starts[-1]) for layout in totals)
    return Decomposition(matrix, blocks, master, diagrams, totals, people, cells, helpers, *slacks)
