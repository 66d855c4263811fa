"""Judge each failure condition against its objective, and apply the rules.

Exits with 1 if a finding is an error or a condition is open, and with --strict if a warning stands.
"""

from argparse import ArgumentParser, Namespace
from collections import Counter
from dataclasses import replace

from fha.assessment import Assessment, conditions_by_note
from fta.foundation.text import Text
from reports.assessment_json import assessment_json
from ssakit import api
from ssakit.cli import console
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument(
        "--strict", action="store_true", help="fail on a warning that is not accepted"
    )
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    assessment = api.check(load_project(arguments), strict=arguments.strict, **limits_of(arguments))
    if arguments.json:
        console.show_json(assessment_json(assessment))
    else:
        _show(assessment)
    return 0 if assessment.passed else 1


def _show(assessment: Assessment) -> None:
    from reports.tables.claims import claims_table
    from reports.tables.fha import fha_table
    from reports.tables.findings import accepted_table, findings_table
    from reports.tables.summary import outcome

    language = console.language()
    console.show_tables([fha_table(assessment)])
    bears_on = conditions_by_note(assessment)
    console.show_notes([f"{', '.join(ids)}: {language(note)}" for note, ids in bears_on.items()])
    findings = findings_table(assessment)
    sources = {f.rule: f"{f.rule}: {f.paragraph}" for f in assessment.findings if f.paragraph}
    findings = replace(findings, notes=(*findings.notes, *sources.values()))
    console.show_tables([findings, accepted_table(assessment), claims_table(assessment)])
    counts = Counter(finding.level.plural for finding in assessment.findings)
    counts[Text("Accepted")] = len(assessment.accepted)
    tally = "".join(f" {language(name)}: {count}." for name, count in counts.items() if count)
    console.show(f"{language(outcome(assessment).text)} ({assessment.basis.name}).{tally}")
