"""The failure logic of a block diagram, by spreading out from its start."""

from collections import defaultdict
from collections.abc import Callable

from fha.design.verify.logic import FALSE, TRUE, Logic
from fta.model.blocks.diagram import BlockDiagram
from fta.model.blocks.structure import END, START, Arrangement, Block, Network, Shows


def failure(diagram: BlockDiagram, logic: Logic, named: Callable[[str], int]) -> int:
    """The expression that is true when the system has failed."""
    along_failures = diagram.shows is Shows.FAILURE_PATHS

    def counted(inputs: list[int], votes: int) -> int:
        lost = len(inputs) - votes + 1 if diagram.shows is Shows.SUCCESS else votes
        return logic.at_least(lost, inputs)

    in_series, in_parallel = logic.any_of, logic.all_of
    if along_failures:
        in_series, in_parallel = in_parallel, in_series

    def of_block(block: Block) -> int:
        if isinstance(block, str):
            return named(block)
        inputs = [of_block(part) for part in block.blocks]
        if block.arrangement is Arrangement.ATLEAST:
            return counted(inputs, block.votes)
        return (in_series if block.arrangement is Arrangement.SERIES else in_parallel)(inputs)

    network = diagram.structure
    if not isinstance(network, Network):
        return of_block(network)
    before, after = defaultdict(list), defaultdict(list)
    for source, target in network.arcs():
        before[target].append(source)
        after[source].append(target)
    places = [START]
    for place in places:
        places += [target for target in after[place] if target not in places]
    # What lies between the start and each place has failed. At first no path is known, and each
    # round finds the paths that are at least one link longer.
    failed = dict.fromkeys(network.places, FALSE if along_failures else TRUE)
    failed[START] = TRUE if along_failures else FALSE
    for _ in places:
        earlier = dict(failed)
        for place in places[1:]:
            ways = [failed[source] for source in before[place]]
            votes, block = network.votes.get(place), network.places[place]
            way_in = in_parallel(ways) if votes is None else counted(ways, votes)
            failed[place] = way_in if block is None else in_series([way_in, of_block(block)])
        if failed == earlier:
            break
    return failed[END]
