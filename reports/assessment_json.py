"""An assessment as JSON. Scripts rely on these fields: add to them, never change them."""

from typing import Any

from fha.assessment import Assessment
from fha.expansion.monitors import is_monitored
from fha.review.consequences import ScenarioResult
from fha.review.findings import Finding
from fha.review.verdicts import ConditionResult


def assessment_json(assessment: Assessment) -> dict[str, Any]:
    """Classes, levels and categories are strings already, and are written as their values."""
    return {
        "basis": assessment.basis.name,
        "passed": assessment.passed,
        "outcome": assessment.outcome.value,
        "strict": assessment.strict,
        "warnings": len(assessment.warnings),
        "open_actions": len(assessment.open_actions),
        "conditions": [
            {**_condition(result), "in_doubt": bool(assessment.project.doubts)}
            for result in assessment.conditions
        ],
        "findings": list(map(finding_json, assessment.findings)),
        "accepted": list(map(finding_json, assessment.accepted)),
        "class_totals": [
            {
                "severity": total.severity,
                "total": total.total,
                "limit": total.limit,
                "without_figure": list(total.without_figure),
            }
            for total in assessment.class_totals
        ],
        **_latency(assessment),
        **_common_causes(assessment),
        **_levels(assessment),
        "fmes": [
            {
                "id": line.name,
                "effect": line.effect,
                "rate": line.rate,
                "detection": list(line.detection),
                "rows": [
                    {"id": row.name, "item": row.item, "mode": row.mode, "rate": row.mode_rate}
                    for row in line.rows
                ],
                "events": [event.name for event in events],
                "conditions": list(conditions),
            }
            for line, events, conditions in assessment.fmes
        ],
        "notes": [str(note) for note in assessment.notes],
        "settled": [list(pair) for pair in assessment.project.settled.items()],
    }


def _condition(result: ConditionResult) -> dict[str, Any]:
    condition = result.condition
    return {
        "id": result.id,
        "severity": result.severity.value,
        "objective": result.objective,
        "per_flight_hour": result.per_flight_hour,
        "verdict": result.verdict.value,
        "bounds": list(result.bounds) if result.bounds else None,
        "margin": result.margin,
        "category": result.category,
        "top": condition.top or None,
        "rests_on": condition.rests_on if result.claim else None,
        "function": condition.function or None,
        "phase": list(condition.phase),
        "causes": list(condition.causes),
        "contributes_to": list(condition.contributes_to),
        "notes": [str(note) for note in result.notes],
    }


def finding_json(finding: Finding) -> dict[str, Any]:
    fields = {
        "rule": finding.rule,
        "level": finding.level.value,
        "condition": finding.condition,
        "events": list(finding.events),
        "message": str(finding.message),
        "subject": finding.subject or None,
        "figure": finding.figure,
        "limit": finding.limit,
        "paragraph": finding.paragraph or None,
        "remedy": str(finding.remedy) if finding.remedy else None,
    }
    if accepted := finding.acceptance:
        return {"id": accepted.name, **fields, "justification": accepted.justification}
    return fields


def _latency(assessment: Assessment) -> dict[str, Any]:
    return {
        "latent_failures": [
            {
                "event": failure.event.name,
                "rate": failure.event.rate_per_hour,
                "check_interval": failure.interval,
                "worst_flight": failure.worst_flight,
                "severity": failure.severity,
                "conditions": [result.id for result in failure.conditions],
            }
            for failure in assessment.latent_failures
        ],
        "monitors": [
            {"event": event.name, "monitor": event.monitor or None, "coverage": event.coverage}
            for event in filter(is_monitored, assessment.project.events.values())
        ],
    }


def _common_causes(assessment: Assessment) -> dict[str, Any]:
    return {
        "common_causes": [
            {
                "id": group.name,
                "members": list(group.members),
                "shares": {str(size): share for size, share in group.shares().items()},
                "conditions": list(assessment.conditions_of(*group.members)),
            }
            for group in assessment.project.common_causes.values()
        ],
        "independence_claims": [
            {
                "id": claim.name,
                "gate": claim.gate,
                "inputs": list(claim.inputs),
                "requirement": str(claim.requirement),
                "severity": claim.severity,
                "conditions": list(claim.conditions),
                "shared_events": list(claim.shared_events),
                "shared_attributes": list(map(str, claim.shared_attributes)),
            }
            for claim in assessment.independence_claims
        ],
        "scenarios": list(map(_scenario, assessment.scenarios)),
    }


def _scenario(result: ScenarioResult) -> dict[str, Any]:
    return {
        "id": result.scenario.name,
        "events": list(result.failed),
        "conditions": [
            {
                "id": found.result.id,
                "occurs": None if found.failures_left is None else found.occurs,
                "failures_left": None if found.failures_left is None else list(found.failures_left),
                "given": list(found.given),
                "probability": result.probabilities[found.result.id],
            }
            for found in result.consequences
        ],
    }


def _levels(assessment: Assessment) -> dict[str, Any]:
    return {
        "functions": [
            {
                "id": level.function.name,
                "parent": level.function.parent or None,
                "conditions": list(level.conditions),
                "severity": level.severity,
                "dal": level.function.dal,
                "dal_needed": level.needed,
            }
            for level in assessment.function_levels
        ],
        "items": [
            {
                "id": item.name,
                "errors": list(item.errors),
                "conditions": list(item.conditions),
                "dal": item.given,
                "dal_alone": item.alone,
                "dal_proposals": [item.option_1, item.option_2],
            }
            for item in assessment.item_levels
        ],
    }
