"""Compute the probabilities and minimal cut sets of each top gate."""

from argparse import ArgumentParser, Namespace

from fha.analysis.tops import Analysis, analyze, warnings_of
from fta.foundation.problems import InputError, Location, Problem
from fta.results import Options, Sampling
from reports.analysis_json import analysis_json
from ssakit.cli import console
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, budget_of
from ssakit.cli.option_types import number


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("--top", action="append", metavar="NAME", help="a gate or event to analyse; repeatable")
    add("--list", type=int, default=10, metavar="N", help="cut sets to list (default: 10)")
    add("--cut-off", type=number, metavar="P", help="keep the cut sets of at least P per flight")
    add("--max-order", type=int, metavar="K", help="keep the cut sets of at most K events")
    add("--no-cut-sets", action="store_true", help="compute the probability alone")
    add("--gates", action="store_true", help="also give the figures of the gates under each top")
    add("--importance", action="store_true", help="also give the importance of each event")
    add("--prime-implicants", action="store_true", help="also give what must not occur, under NOT")
    add("--samples", type=int, metavar="N", help="also sample the uncertain data N times")
    add("--seed", type=int, default=0, metavar="N", help="for the samples (default: 0)")
    add("--equation", action="store_true", help="also give each top as a minimal sum of products")
    add("--json", action="store_true", help="print JSON")
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    project = load_project(arguments)
    options = Options(
        cut_sets=not arguments.no_cut_sets,
        listed=arguments.list,
        cut_off=arguments.cut_off,
        max_order=arguments.max_order,
        gates=arguments.gates,
        importance=arguments.importance,
        prime_implicants=arguments.prime_implicants,
        limits=budget_of(arguments),
    )
    analysis = analyze(project, options, arguments.top)
    if not analysis.tops:
        message = "there is no tree to analyse. Add gates, or give the file that has them too."
        raise InputError(Problem(Location(str(arguments.files[0])), message))
    if arguments.samples is not None:
        from fha.uncertainty.spreads import with_uncertainty

        sampling = Sampling(samples=arguments.samples, seed=arguments.seed)
        analysis = with_uncertainty(analysis, sampling)
    console.show_problems(warnings_of(analysis))
    equations = _equations(analysis) if arguments.equation else {}
    if arguments.json:
        data = analysis_json(analysis)
        for top in data["tops"] if equations else ():
            top["equation"] = equations[top["name"]]
        console.show_json(data)
    else:
        _show(analysis, options)
        console.show_notes([f"{top} = {equation}" for top, equation in equations.items()])
    return 0


def _equations(analysis: Analysis) -> dict[str, str]:
    from fta.symbolic import sum_of_products

    return {top: str(sum_of_products(analysis.solver, top)) for top in analysis.tops}


def _show(analysis: Analysis, options: Options) -> None:
    from reports.tables.importance import importance_table
    from reports.tables.trees import (
        cut_sets_table,
        gates_table,
        orders_table,
        prime_implicants_table,
        tops_table,
    )
    from reports.tables.uncertainty import uncertainty_table

    console.show_tables([tops_table(analysis)])
    console.show_notes([f"{t.name}: {note}" for t in analysis.tops.values() for note in t.notes])
    console.show_tables(
        [
            orders_table(analysis),
            cut_sets_table(analysis),
            prime_implicants_table(analysis),
            importance_table(analysis),
            uncertainty_table(analysis),
        ]
    )
    if options.gates:
        console.show_tables([gates_table(analysis)])
