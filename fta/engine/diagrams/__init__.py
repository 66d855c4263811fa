"""From a circuit to its BDD, and from that to the ZBDD of its minimal cut sets.

variable_orders -> race (construction, bdd) -> cache (zbdd)
"""
