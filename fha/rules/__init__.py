"""The certification checks. A rule is a module with ``check(case)``, listed in ``RULES``."""

from fha.rules import (
    assumptions,
    class_total,
    classification,
    completeness,
    dal,
    fmes_coverage,
    footing,
    independence,
    latent_pairs,
    latent_probability,
    missing_analysis,
    own_objective,
    probability,
    scenario,
    single_failure,
    unread_input,
)

RULES = (
    unread_input.check,
    probability.check,
    own_objective.check,
    missing_analysis.check,
    single_failure.check,
    latent_probability.check,
    latent_pairs.check,
    footing.check,
    assumptions.check,
    class_total.check,
    dal.check,
    independence.check,
    scenario.check,
    fmes_coverage.check,
    classification.check,
    completeness.check,
)
