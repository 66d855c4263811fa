"""Compute the probabilities and minimal cut sets of each top gate."""

from argparse import ArgumentParser, Namespace

import ssakit
from fta.foundation.text import Text
from ssakit.cli import console
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.option_types import number
from ssakit.cli.result_options import add_result_arguments, save_if_asked
from ssakit.results import Analysis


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
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    analysis = ssakit.analyze(
        load_project(arguments),
        arguments.top,
        listed=arguments.list,
        cut_off=arguments.cut_off,
        max_order=arguments.max_order,
        cut_sets=not arguments.no_cut_sets,
        gates=arguments.gates,
        importance=arguments.importance,
        prime_implicants=arguments.prime_implicants,
        samples=arguments.samples,
        seed=arguments.seed,
        **limits_of(arguments),
    )
    equations = _equations(analysis) if arguments.equation else {}
    save_if_asked(analysis, arguments)
    if arguments.json:
        data = analysis.to_json()
        for top in data["tops"] if equations else ():
            top["equation"] = equations[top["name"]]
        console.show_json(data)
    else:
        _show(analysis)
        console.show_notes([f"{top} = {equation}" for top, equation in equations.items()])
    return 0


def _equations(analysis: Analysis) -> dict[str, str]:
    from fta.symbolic import sum_of_products

    return {top: str(sum_of_products(analysis.solver, top)) for top in analysis.tops}


def _show(analysis: Analysis) -> None:
    tops, *others = analysis._tables_of_tops()
    console.show_tables([tops])
    console.show_notes(
        [
            Text("{event}: {text}", event=top.name, text=note)
            for top in analysis.tops.values()
            for note in top.notes
        ]
    )
    console.show_tables(others)
