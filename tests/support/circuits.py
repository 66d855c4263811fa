"""Random logic for the engine's tests, and its truth tables as integers."""

import random

from fta.engine.preprocess.circuit import CircuitBuilder


def random_logic(seed, inputs=10, gates=18, roots=1):
    """Votes, ANDs, ORs and NOTs, with both shared and private inputs."""
    draw, builder = random.Random(seed), CircuitBuilder(inputs)
    negations, sharing = draw.choice([0, 0.2]), draw.choice([0.15, 0.5, 0.9])
    made, unused = [], list(range(2, 2 * inputs + 2, 2))
    pool = unused.copy()
    for _ in range(gates):
        draw.shuffle(unused)
        literals = [
            (unused.pop() if unused and draw.random() > sharing else draw.choice(pool))
            ^ (draw.random() < negations)
            for _ in range(draw.randint(2, 4))
        ]
        if draw.random() < 0.2:
            join, common = draw.choice([builder.any_of, builder.all_of]), draw.sample(pool, 2)
            literals = [join([x, *common[: draw.randint(1, 2)]]) for x in literals]
        votes = draw.choice([1, 1, len(literals), len(literals), 2])
        made.append(builder.at_least(votes, literals))
        pool.append(made[-1])
        unused.append(made[-1])
    return builder.circuit([builder.any_of(made[-2:]), *draw.sample(made, roots - 1)])


def input_tables(count):
    """Bit s of table i is whether input i is true in state s. The last table is always true."""
    states = range(1 << count)
    tables = [sum(1 << state for state in states if state >> i & 1) for i in range(count)]
    return tables, (1 << len(states)) - 1


def truth_tables(circuit, inputs, always):
    """The table of each root, given those of the inputs."""
    value = [0, *inputs]

    def of(literal):
        return value[literal >> 1] ^ (always if literal & 1 else 0)

    for votes, literals in circuit.nodes[circuit.inputs + 1 :]:
        at_least = [always] + [0] * votes
        for literal in literals:
            for count in range(votes, 0, -1):
                at_least[count] |= at_least[count - 1] & of(literal)
        value.append(at_least[votes])
    return [of(root) for root in circuit.roots]


def diagram_tables(flat, variables, always):
    """The table of each root of a BDD, given those of its variables."""
    value = [0, always]
    for variable, high, low in zip(flat.variable[2:], flat.high[2:], flat.low[2:], strict=True):
        value.append(variables[variable] & value[high] | ~variables[variable] & value[low])
    return [value[root] for root in flat.roots]
