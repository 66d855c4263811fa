"""Small projects with one failure condition, and ways to read their findings."""

import pytest
from models import project_of

import ssakit
from fta.foundation.problems import InputError

ERROR = {"kind": "development-error"}


def condition(severity, top="TOP", **keys):
    return {"severity": severity, "top": top, "phase": "all", "effect": "Bad", **keys}


def assessed(logic, events, severity="catastrophic", **sections):
    """The assessment of the condition FC, whose top has this logic. A number is a rate."""
    events = {name: {"rate": e} if isinstance(e, float) else e for name, e in events.items()}
    gates = {"TOP": logic, **sections.pop("gates", {})}
    sections.setdefault("conditions", {"FC": condition(severity)})
    sections.setdefault("flight", 1)
    return ssakit.check(project_of(events=events, gates=gates, **sections))


def latent(rate, hours, **keys):
    return {"rate": rate, "check_interval": hours, **keys}


def found(assessment, rule):
    return [finding for finding in assessment.findings if finding.rule == rule]


def events_found(assessment, rule):
    return {frozenset(finding.events) for finding in found(assessment, rule)}


def sets(*members):
    return {frozenset(names.split()) for names in members}


def refusal(**sections):
    """The errors of a project that must not load."""
    with pytest.raises(InputError) as caught:
        project_of(**sections)
    return str(caught.value)
