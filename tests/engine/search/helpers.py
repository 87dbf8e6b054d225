import math

import numpy as np

from apps.engine.context import context_of
from apps.engine.model import Model
from apps.engine.objectives.aims import Encoder, StageAim
from apps.engine.search.decomposition import decompose
from apps.engine.search.matrix import Matrix
from apps.engine.search.relaxation import Relaxation
from apps.engine.solve import highs
from apps.engine.solve.statement import state


def stated(problem):
    """The model, the matrix of its first stage, and the scale of that stage's values."""
    model = Model(context_of(problem))
    program, scale = state(model, Encoder(model).aim(StageAim(problem.objective.stages[0])))
    return model, Matrix(program, *model.places()), scale


def presolved(matrix):
    return matrix.part(np.ones(len(matrix.person), bool), matrix.program.lower)


def relaxed(matrix, **options):
    decomposition = decompose(presolved(matrix).matrix, **options)
    relaxation = decomposition and Relaxation(decomposition, np.random.default_rng(0))
    return relaxation if relaxation and relaxation.seed() else None


def optimum(program):
    solver = highs.load(program, presolve="off")
    solver.run()
    found = highs.solution(solver)
    return math.inf if found is None else program.value(found)


class CountedRace:
    """Ends at a target value or after so many looks at the clock, however fast the machine is."""

    def __init__(self, program, looks, target=-math.inf):
        self.program, self.looks, self.target = program, looks, target
        self.value, self.bound, self.x = math.inf, -math.inf, None

    def best(self):
        return self.x

    def offer(self, x):
        assert self.program.allows(x)
        better = self.program.value(x) < self.value
        if better:
            self.value, self.x = self.program.value(x), x
        return better

    def prove(self, bound):
        self.bound = max(self.bound, bound)

    def seconds_left(self):
        self.looks -= 1
        return 60.0 if self.looks > 0 and self.value > self.target + 1e-6 else 0.0
