"""What loading files and analysing a project give, in the form that tests compare."""

import pytest

import ssakit
from fta.foundation.problems import InputError
from importers.loading import load
from importers.reading import Settings


def probability(project, top=None):
    (result,) = ssakit.analyze(project, top, cut_sets=False).tops.values()
    return result.probability.exact


def cut_sets(project, top=None):
    (result,) = ssakit.analyze(project, top, listed=1000).tops.values()
    return {frozenset(cut_set.events) for cut_set in result.cut_sets.listed}


def warnings_of(project):
    return "\n".join(map(str, project.warnings))


def read(*paths, mapping=None):
    return load(paths, Settings(mapping=mapping or {}))


def said(project, level):
    return "\n".join(str(problem) for problem in project.warnings if problem.level == level)


def refusal(*files, **settings):
    """The errors with which files are refused, one on a line."""
    with pytest.raises(InputError) as caught:
        ssakit.load(*files, **settings)
    return "\n".join(str(p) for p in caught.value.problems if p.level == "error")


def only_top(project):
    (top,) = ssakit.analyze(project).tops.values()
    return top
